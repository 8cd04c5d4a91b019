"""Users' files mean the same to every compiler. tests/compilers runs these with recent ones."""
from harness import ROOT
from lab_harness import RIGHT, TALLY, LabTest

# Each line is an error, by default, to some recent compiler.
HABITS = """
static later();
static void show();
static int bare(void) { return; }
static void takes(void *(*routine)(void *)) { (void)routine; }
static void habits(void) { int *pointer = 0; char *other = pointer; long whole = other;
                           takes(bare); show(whole); later(); }
static void show(long whole) { (void)whole; }
static later() { return 0; }
"""
OWN_BOOL = "typedef enum { false, true } bool;\n"
COPIES = """
struct large { long words[40]; } one, other;
static void copy(void) { one = other; other = (struct large){0}; }
"""
RACE = """
#include <pthread.h>
static void *second(void *unused) { copy(); return unused; }
main() { pthread_t thread; habits(); pthread_create(&thread, 0, second, 0); copy();
         pthread_join(thread, 0); return abs(0); }
"""

# `check` clears some slots on the stack. These it must leave alone.
SLOTS = """
#include <assert.h>
#include <stdatomic.h>
#include <string.h>
typedef struct { int id, amount, account; } job;
typedef struct { char text[16]; } letter;
typedef struct { short a, b, c; } triple;
static atomic_int zero;
static job next_job(void) { return (job){1, 7, 3}; }
static letter receive(void) { return (letter){"a long greeting"}; }
static triple digits(void) { return (triple){1, 2, 3}; }
static int number(triple x) { return x.a * 100 + x.b * 10 + x.c; }
static int total(int n) { int count[n], sum = 0;
    for (int i = 0; i < n; i++) switch (i) {
        case 0: count[i] = 1; break; case 1: count[i] = 2; break; case 2: count[i] = 3; break;
        case 3: count[i] = 4; break; case 4: count[i] = 5; break; }
    for (int i = 0; i < n; i++) sum += count[i];
    return sum; }
int main(void) {
    assert(zero + next_job().amount + zero + next_job().account == 10);
    assert(strcmp(receive().text + zero, "a long greeting") == 0);
    assert(number(digits()) + zero == 123 && total(5) == 15); }
"""


class Dialect(LabTest):
    def test_a_program(self):
        self.write("a.c", OWN_BOOL + HABITS + COPIES + RACE)
        self.baton("run", "a.c")
        self.baton("run", "a.c", "--ubsan")
        self.assertRegex(self.baton("check", "a.c", status=1)[1], r"(?s)race on o.*copy \(a\.c:13")

    def test_check_changes_no_value(self):
        self.baton("check", self.write("a.c", SLOTS), "--schedules", "1")

    def test_a_kernel_test(self):
        self.write("a.c", HABITS + COPIES + "void test_main(void) { habits(); copy(); }")
        self.baton("run", "--kernel", "a.c")
        self.baton("check", "--kernel", "a.c", "--schedules", "2")

    def test_a_submission(self):
        self.write("mine/tally.c", RIGHT + OWN_BOOL + HABITS + COPIES)
        self.assertRegex(self.baton("grade", TALLY, "mine")[0], rb"\b(\d+) of \1\b")

    def test_a_submission_to_a_kernel_lab(self):
        right = ROOT / "labs/spinlock/solutions/right/test-and-set/spinlock.c"
        self.write("mine/spinlock.c", right.read_text() + HABITS + COPIES)
        self.assertIn(b"100 of 100", self.baton("grade", "spinlock", "mine")[0])
