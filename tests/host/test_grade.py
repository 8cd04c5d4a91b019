"""`baton grade` on one submission: its reports, and what a bad submission cannot do."""
import json
import re
from pathlib import Path
from unittest import mock
from xml.etree import ElementTree

from lab_harness import HIDDEN, MEETING, RIGHT, TALLY, WRONG, LabTest, solution

from batonlib.checking import token
from batonlib.grading import lab as labs
from batonlib.grading import limits, reports, verify
from batonlib.grading.grader import Grader
from batonlib.grading.submission import Submission

SECRET = "the_private_words"
ADD = "tally += amount;"

# Of format 1, for a barrier that wakes no one, on an earlier kernel. It must always open.
STORED_TOKEN = "b1-BU3y9L_FbRzHAgEA0IYDglE"


class Reporting(LabTest):
    def test_lost_points_come_with_the_rule_the_steps_and_a_replay(self):
        words = ["grade", TALLY, self.write("mine.c", WRONG)]
        printed = self.baton(*words, "--hidden", HIDDEN, "--json", "r.json", "--junit", "r.xml",
                             status=1)[0].decode()
        self.assertRegex(printed, r"(?s)Rule: No addition is lost.*Data race on tally.*"
                                  r"tally\.c:8 +reads tally.*tally: 9 of 15")
        result = json.loads(self.read("r.json"))
        self.assertEqual((result["score"], result["max_score"]), (9, 15))
        self.assertEqual([(test["score"], test["status"], test["visibility"])
                          for test in result["tests"]],
                         [(4, "passed", "visible"), (0, "failed", "visible"),
                          (5, "passed", "hidden")])
        failed = ElementTree.fromstring(self.read("r.xml")).findall(".//testcase[failure]")
        self.assertEqual([case.get("name") for case in failed], ["together"])

        words += re.search(r"--test together --replay \S+", printed)[0].split()
        self.assertIn(b"Data race on tally", self.baton(*words, status=1)[0])
        self.write("mine.c", RIGHT)
        self.assertIn("another version of your files", self.baton(*words, status=125)[1])

    def test_a_kernel_token_from_another_build_is_renewed(self):
        right = Path(MEETING, "kernel/sync/barrier.c").read_text()
        wrong = right.replace("wait_queue_wake_all(&barrier->waiters)", "(void)0")
        words = ["grade", MEETING, self.write("barrier.c", wrong), "--test", "pair", "--replay"]
        printed = self.baton(*words, STORED_TOKEN, status=1)[0].decode()
        self.assertRegex(printed, "(?s)another build of the kernel.*Deadlock")
        again = self.baton(*words, re.search(r"--replay (\S+)", printed)[1], status=1)[0]
        self.assertIn(b"Deadlock", again)
        self.assertNotIn(b"another build", again)

    def test_a_failure_that_the_test_finds_later_shows_the_submissions_steps(self):
        lab = self.changed_lab()
        test = self.folder / "copy/tally/tests/adding.c"
        test.write_text(test.read_text().replace("assert(tally == count)", "assert(count == 1)"))
        locked = solution(f"pthread_mutex_lock(&m); {ADD} pthread_mutex_unlock(&m);",
                          "#include <pthread.h>\nstatic pthread_mutex_t m;")
        printed = self.baton("grade", lab, self.write("tally.c", locked), status=1)[0].decode()
        self.assertRegex(printed, r"(?s)Your lines that led here.*tally\.c:7 +writes tally = 2")

    def test_a_replay_can_be_traced_and_debugged(self):
        barrier = Path(MEETING, "kernel/sync/barrier.c").read_text().replace(
            "wait_queue_wake_all(&barrier->waiters)", "(void)0")
        for lab, name, source, function, line in (
                (TALLY, "tally.c", WRONG, "tally_add", r"tally\.c:8 +tally \+= amount;"),
                (MEETING, "barrier.c", barrier, "barrier_wait", r"barrier\.c:\d+ .*wait_queue_sl")):
            words = ["grade", lab, self.write(name, source)]
            self.assertIn("needs --replay", self.baton(*words, "--gdb", status=125)[1])
            printed = self.baton(*words, status=1)[0].decode()
            self.assertRegex(printed, rf"Your lines that led here.*\n(    .*\n)* +{line}")
            words += re.search(r"--test \S+ --replay \S+", printed)[0].split()
            self.baton(*words, "--trace", "t.json", status=1)
            self.assertIn(name, self.read("t.json"))
            typed = f"break {function}\ncontinue\nquit\n".encode()
            printed = self.baton(*words, "--gdb", input=typed, status=125)[0].decode()
            self.assertRegex(printed, rf"Breakpoint 2, {function} .*{name}:\d+\n\d+\t *\S")

    def test_a_fault_of_the_host_is_not_a_zero(self):
        self.baton("grade", TALLY, "--json", "r.json", "--timeout", "0.001", status=125)
        result = json.loads(self.read("r.json"))
        self.assertEqual((result["status"], result["score"], result["tests"]),
                         ("not graded", None, []))

        self.write("bin/qemu-system-x86_64", "#!/bin/sh\necho no memory >&2; exit 1\n")
        (self.folder / "bin/qemu-system-x86_64").chmod(0o755)
        printed = self.baton("grade", MEETING, status=125, PATH=f"{self.folder}/bin:/usr/bin:/bin")
        self.assertRegex(printed[0], rb"Not graded: .*no memory")


class Guards(LabTest):
    def check(self, cases, lab=TALLY, score=0):
        lab = labs.find(lab)
        grader = Grader(lab, 600, lab.tests[:1])
        for source, message in cases:
            with self.subTest(source):
                result = grader.grade(Submission({lab.files[0]: source.encode()}))
                self.assertRegex(reports.text(result), message)
                self.assertEqual(result.score(), score)
                self.assertNotIn(SECRET, reports.text(result))

    def test_only_the_end_of_the_test_passes(self):
        self.check([(solution('puts("PASS"); exit(0);'), "ended before the test(?s:.*)--replay"),
                    (solution("for (;;);"), "did not reach its end(?s:.*)--replay"),
                    (solution('for (;;) puts("\\033[2J");'), "^[^\033]*did not reach[^\033]*$"),
                    (solution("*(int *)0 = 1;"), r"tally\.c:6")])

    def test_names(self):
        self.check([(solution("lab_complete();", "#include <baton/lab.h>"), "uses `lab_complete`"),
                    (solution("count = 0;", "extern int count;"), "uses `count`"),
                    (solution("pthread_spin_lock(0);", "#include <pthread.h>"), "this lab forbids"),
                    (solution(ADD, "void __tsan_read4(void *p) {}"), "defines `__tsan_read4`"),
                    (solution(ADD, "__attribute__((no_sanitize_thread))"), "hides code"),
                    (solution('__asm__("syscall");'), "uses `syscall`"),
                    ("int tally;", "nothing defines tally_add")])
        self.check([(solution("rand();"), "does not allow. It allows: sem_")],
                   self.changed_lab(allowed=["sem_*"]))

    def test_its_own_names_never_replace_the_tests(self):
        own = "int count = 5; void add_one(void) {} int pthread_create(void) { abort(); }"
        source = solution(ADD, own + " int main(void) { return 1; }")
        self.check([(source.replace("tally.h", "Tally.H"), "4 of 4")], score=4)

    def test_the_compiler_reads_no_host_file(self):
        secret = self.folder / self.write("secret.h", f"int {SECRET} = ;\n")
        self.check([(f'#include "{secret}"', "may not"),
                    (f'#define F <{secret}>\n#include F\n#include "none.h"', "may not"),
                    (f'#line 1 "{secret}"\nint broken = ;', "may not"),
                    (f'#include "{TALLY}/tally.c"', "may not"),
                    ("#include <../../kernel/main.c>", "may not"),
                    (f'__asm__(".inc" "BIN \\"{secret}\\"");', "in assembly"),
                    (f'__asm__(".irp x,lude\\n.inc\\\\x \\"{secret}\\"\\n.endr");', "in assembly"),
                    (solution("return 1 +;"), r"does not compile:(?s:.*)tally\.c:6:\d+: error")])

    def test_the_compiler_has_limits(self):
        with mock.patch.object(limits, "FILE_MIB", 1):
            self.check([('__asm__(".fill 2000000, 1, 1");', "more than is allowed")])
        self.check([("char big[1 << 30];", "more than 4 MiB")])

    def test_a_kernel_submission(self):
        right = Path(MEETING, "kernel/sync/barrier.c").read_text()
        self.check([(declaration + right.replace("return WAIT_OK;", ending), message)
                    for declaration, ending, message in (
                        ('#include "dev/power.h"\n', 'power_finish("exit", 0);', "uses `power_fin"),
                        ('#include "barrier.h"\nvoid note(void);\n', "note();", "uses `note`"),
                        ("int turns;\n", "for (;;) turns++;", "did not reach its end"))], MEETING)


class KernelLabs(LabTest):
    def grade(self, lab, solution, *tests, edit=lambda text: text):
        lab = labs.find(lab)
        known = next(one for one in verify.known_solutions(lab) if one.name == solution)
        self.handed_in = Submission({name: edit(text.decode()).encode()
                                     for name, text in known.submission.files.items()})
        self.grader = Grader(lab, 600, [lab.test(name)._replace(schedules=count)
                                        for name, count in tests])
        return self.grader.grade(self.handed_in)

    def test_a_loop_with_no_pause_is_no_livelock(self):
        self.assertEqual(self.grade("spinlock", "bare-loop", ("waiting", 4)).headline(), "5 of 5")
        only_reads = self.grade("spinlock", "tickets", ("waiting", 4),
                                edit=lambda text: text.replace("cpu_pause();", "continue;"))
        self.assertEqual(only_reads.headline(), "5 of 5")

    def test_what_fails_only_when_optimized_costs_one_test_and_replays(self):
        two_if_optimized = "int one = 1; semaphore->value -= __builtin_constant_p(one) ? 2 : one;"
        result = self.grade("semaphore", "reference", ("basic", 1), ("counting", 1),
                            edit=lambda text: text.replace("semaphore->value--;", two_if_optimized))
        self.assertEqual(result.failed(), ["basic"])
        self.assertIn("with -O2", result.outcomes[0].explanation)
        again = self.grader.grade(self.handed_in, token.read(result.outcomes[0].token))
        self.assertEqual(again.outcomes, result.outcomes[:1])

    def test_code_may_print_and_assert(self):
        def printing(condition):
            return lambda text: "#include <assert.h>\n#include <stdio.h>\n" + text.replace(
                "note_spin_taken(", f'printf("took %s", lock->label.name); puts(""); '
                                    f"assert({condition}); note_spin_taken(")

        self.assertEqual(self.grade("spinlock", "reference", ("basic", 1),
                                    edit=printing("lock")).score(), 10)
        result = self.grade("spinlock", "reference", ("basic", 1),
                            edit=printing("lock->label.name[0] != 'o'"))
        self.assertRegex(reports.text(result), r"(?s)assertion failed.*It printed:.*took other")

    def test_a_slip_in_one_file_leaves_the_points_of_the_other(self):
        result = self.grade("mutex-condvar", "reference", ("basic", 1), ("signals", 1),
                            edit=lambda text: text.replace("wake_all(", "wake_all(;"))
        self.assertEqual((result.score(), result.failed()), (5, ["signals"]))
        self.assertIn("condvar.c does not compile", result.message)

    def test_a_priority_that_is_read_unguarded_gets_out_of_date(self):
        late = ("int due = due_to(owner); spinlock_acquire(&lock); if (due != owner->priority) { "
                "scheduler_change_priority(owner, due); refresh(donation_recipient(owner)); }")
        result = self.grade("donation", "refreshes-after-unlocking", ("two-cpus", 250),
                            edit=lambda text: text.replace("refresh(owner);\n}",
                                                           late + " spinlock_release(&lock); }", 1))
        self.assertRegex(reports.text(result), r"has priority \d+, and is due")

    def test_a_long_story_keeps_its_end(self):
        result = self.grade("donation", "eight-levels", ("chains", 1))
        self.assertRegex(reports.text(result), r"(?s)\.\.\..*J waits for mutex 8\n[^\n]*after that")

    def test_a_missing_guard_is_found_without_luck_and_in_the_students_line(self):
        result = self.grade("mutex-condvar", "transfers-after-unlocking", ("kernel", 10))
        self.assertRegex(reports.text(result), r"(?s)without the mutex's `lock`.*"
                                               r"mutex\.c:\d+ +donation_transfer[^\n]*\n\n")


class NamesOfTheLibrary(LabTest):
    def test_a_lab_and_its_files_keep_names_that_the_library_has_too(self):
        lab = self.changed_lab(files=["tally.c", "other.c"], allowed=["pthread_mutex_*"], wrong={})
        for name in ("tally.c", "tally.h", "tests/adding.c"):
            text = self.read(f"copy/tally/{name}").replace("tally_add", "send")
            self.write(f"copy/tally/{name}", text.replace(ADD, "tally += times(amount);").replace(
                "int tally;", "int tally;\nint times(int);" if name == "tally.c" else "int tally;"))
        self.write("copy/tally/other.c", "int times(int amount) { return amount; }")
        for name in ("tally.c", "other.c"):
            self.write(f"mine/{name}", self.read(f"copy/tally/{name}"))
        self.assertIn(b"10 of 10", self.baton("grade", lab, "mine")[0])
