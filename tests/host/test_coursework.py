"""A course's compiler flags, folders of sources, and several programs at once."""
import re

from harness import ROOT, BatonTest

DIALECT = """\
#include <stdio.h>
int main(void)
{
#ifdef __OPTIMIZE__
    printf("optimized ");
#endif
#ifdef _REENTRANT
    printf("threaded ");
#endif
#if defined GONE || !defined KEPT
    printf("wrong ");
#endif
    printf("%ld %d\\n", __STDC_VERSION__, (char)200);
    return 0;
}
"""

STARTER = """\
#include <sys/wait.h>
#include <unistd.h>
int twice(int);
int base = 1;
int main(void)
{
    int status;
    if (fork() == 0)
        return execl("./worker", "worker", (char *)0);
    wait(&status);
    return twice(WEXITSTATUS(status));
}
"""
RACING_WORKER = """\
#include <pthread.h>
static int hits;
static void *hit(void *unused) { hits = 3; return unused; }
int main(void)
{
    pthread_t other;
    pthread_create(&other, 0, hit, 0);
    hit(0);
    pthread_join(other, 0);
    return hits;
}
"""


class Flags(BatonTest):
    def test_they_mean_what_they_mean(self):
        self.write("a.c", DIALECT)
        words = ("-O2 -std=c99 -Wall -Wextra -Werror -pedantic -g3 -pthread a.c -lpthread -l rt "
                 "-lm -DGONE -U GONE -UKEPT -DKEPT -funsigned-char -fPIC").split()
        self.assertEqual(self.baton("run", *words), (b"optimized threaded 199901 200\n", ""))
        self.assertEqual(self.baton("run", "a.c", "-DKEPT")[0], b"201710 -56\n")

    def test_warnings_can_be_asked_for_silenced_and_made_errors(self):
        self.write("a.c", "int main(void) { int idle; return abs(0); }")
        self.assertIn("unused variable", self.baton("run", "a.c", "-Wall")[1])
        self.assertEqual(self.baton("run", "a.c", "-w")[1], "")
        self.assertRegex(self.baton("run", "a.c", "-Werror", status=125)[1], "error: .*abs")

    def test_every_header_suits_every_dialect(self):
        top = ROOT / "lib/include"
        names = [path.relative_to(top) for path in sorted(top.rglob("*.h"))]
        self.write("a.c", "".join(f"#include <{name}>\n" for name in names
                                  if name.parts[0] not in ("bits", "baton"))
                   + "int main(void) { return 0; }\n")
        for dialect in ("-ansi", "-std=c99", "-std=c2x"):
            words = ("a.c", dialect, "-O2", "-pedantic", "-Wall", "-Wextra", "-Werror")
            self.assertEqual(self.baton("run", *words), (b"", ""))

    def test_a_report_on_optimized_code_names_its_lines(self):
        report = self.baton("run", ROOT / "tests/user/opposite_order.c", "-O2", status=123)[1]
        self.assertIn("waits for mutex accounts, in audit (opposite_order.c:12)", report)

    def test_check_does_not_take_a_counting_loop_for_a_livelock(self):
        self.write("a.c", "#include <sched.h>\nvolatile int stop;\nint main(void)\n"
                   "{ for (int i = 0; i < 3000 && !stop; i++) sched_yield(); }")
        report = self.baton("check", "a.c", "-O2", "--schedules", "2")[1]
        self.assertRegex(report, "check leaves out -O2.*\nNo failure")

    def test_they_belong_to_a_token(self):
        self.write("a.c", "int main(void) { return (char)200 > 0; }")
        command = self.baton("check", "a.c", "-funsigned-char", status=1)[1].splitlines()[-1]
        self.command("sh", "-c", command, status=1)
        _, report = self.command("sh", "-c", command.replace("-funsigned-char", ""), status=125)
        self.assertIn("made for another program", report)


class Folders(BatonTest):
    def test_sources_and_headers_are_found(self):
        self.write("hw/src/go.c", '#include <time.h>\n#include "time.h"\n#include "q/q.h"\n'
                   '#include "table.c"\n// #include "q.c"\n'
                   "int main(void) { time_t t = 0; return t + LATE + q() + table; }")
        self.write("hw/src/table.c", "int table = 100;")
        self.write("hw/src/q.c", '#include <q.h>\nint q(void) { return Q; }')
        self.write("hw/include/time.h", "#define LATE 2")
        self.write("hw/include/q/q.h", "#define Q 10\nint q(void);")
        for junk in ("hw/src/._go.c", "hw/.old/go.c", "hw/tests/all.c"):
            self.write(junk, "not C")
        self.baton("run", "hw", status=112)
        self.write("hw/include/time.h", "#define LATE 3".encode("utf-16"))
        self.baton("run", "hw/", status=113)

    def test_a_bundled_name_stays_the_bundled_program(self):
        self.write("true/mine.c", "int main(void) { return 9; }")
        self.assertIn("write ./true", self.baton("run", "true")[1])
        self.baton("run", "./true", status=9)

    def test_a_folder_without_c(self):
        self.write("hw/main.cpp", "")
        self.assertIn("no .c file in hw", self.baton("run", "hw", status=125)[1])


class SeveralPrograms(BatonTest):
    def setUp(self):
        super().setUp()
        self.write("hw/boss.c", STARTER)
        self.write("hw/worker.c", RACING_WORKER)
        self.write("hw/maths.c", "extern int base;\nint twice(int n) { return base * 2 * n; }")

    def test_the_first_one_named_runs(self):
        self.baton("run", "hw/maths.c", "hw/boss.c", "hw/worker.c", status=6)
        self.baton("run", "hw/worker.c", "hw", status=3)

    def test_a_program_that_was_left_out_is_named(self):
        self.write("worker", "built for the host")
        report = self.baton("run", "hw/boss.c", "hw/maths.c", status=254)[1]
        self.assertRegex(report, r"\Abaton: there is no ./worker.* name hw/worker.c too\n\Z")

    def test_a_folder_starts_with_main_or_says_how_to_choose(self):
        report = self.baton("run", "hw", status=125)[1]
        self.assertIn("(boss, worker)", report)
        self.baton("run", *re.search("as in: (.*)", report)[1].split(), status=6)
        self.write("hw/main.c", "int main(void) { return 4; }")
        self.baton("run", "hw", status=4)
        self.write("hw/old/main.c", "int main(void) { return 5; }")
        self.assertIn("both programs would be called main", self.baton("run", "hw", status=125)[1])

    def test_check_follows_an_exec(self):
        report = self.baton("check", "hw/boss.c", "hw", status=1)[1]
        self.assertRegex(report, r"(?s)race on hits.*worker\.c:3")
        _, again = self.command("sh", "-c", report.splitlines()[-1], status=1)
        self.assertIn("race on hits", again)

    def test_the_shell_has_them_all(self):
        output = self.baton("shell", "hw", input=b"boss\necho got $?\nworker\necho got $?\n")[0]
        self.assertEqual(re.findall(rb"got (\d)", output), [b"6", b"3"])


class CheckedPrograms(BatonTest):
    def test_each_step_is_named_by_the_program_that_took_it(self):
        self.write("boss.c", """#include <sys/shm.h>
            #include <sys/wait.h>
            #include <unistd.h>
            int main(void)
            {
                int *cell = shmat(shmget(7, sizeof *cell, IPC_CREAT | 0600), NULL, 0);
                for (int i = 0; i < 2; i++) {
                    if (fork() == 0)
                        execl("./hand", "hand", NULL);
                    sleep(1);
                }
                while (wait(NULL) > 0)
                    continue;
            }""")
        self.write("hand.c", """#include <sys/shm.h>
            int *tally;
            int main(void)
            {
                tally = shmat(shmget(7, sizeof *tally, 0), 0, 0);
                *tally = 1;
            }""")
        _, report = self.baton("check", "boss.c", "hand.c", "--verbose", status=1)
        self.assertEqual(re.findall(r"writes it in (.*),", report), ["main (hand.c:6)"] * 2)
        self.assertEqual(re.findall(r"(\S+) +starts another", report), ["boss.c:9"] * 2)
        self.assertEqual(re.findall(r"(\S+) +writes \*tally", report), ["hand.c:6"] * 2)


class Leftovers(BatonTest):
    def leave(self, body, *options):
        self.write("orphan.c", "#include <stdio.h>\n#include <unistd.h>\n"
                               f"int main(void) {{ if (fork() != 0) return 7; {body} }}")
        return self.baton("run", "orphan.c", "--virtual-time", *options, status=7)

    def test_an_orphan_finishes_its_sleeps(self):
        self.assertEqual(self.leave('sleep(2); sleep(5); sleep(1); printf("%d", getppid());'),
                         (b"1", ""))

    def test_an_orphan_finishes_its_shell_command(self):
        body = 'int system(const char *); usleep(50000); system("sleep 0.1; echo a"); puts("b");'
        self.assertEqual(self.leave(body), (b"a\nb\n", ""))

    def test_one_that_would_go_on_is_stopped(self):
        for body, options, most in (("for (;;) sleep(1), putchar(10);", [], 30),
                                    ("for (;;) sleep(1), putchar(10);", ["--timeout", "20"], 19),
                                    ("for (;;) usleep(100000), putchar(10);", [], 20),
                                    ("sleep(1000), putchar(10);", [], 0)):
            output, report = self.leave(body, *options)
            self.assertIn(len(output), range(max(0, most - 2), most + 1), body)
            self.assertIn("left running are stopped", report)
