"""The check command: tokens, outcomes, input, limits, and the debugger."""
import json
import re
import shutil

from harness import ROOT, BatonTest, Terminal

from batonlib.checking import token

COUNTER = """\
#include <pthread.h>
#include <stdio.h>
static int counter = START;
static void *add(void *amount)
{
    counter = counter + (int)(long)amount;
    return NULL;
}
int main(void)
{
    pthread_t up, down;
    pthread_create(&up, NULL, add, (void *)1);
    pthread_create(&down, NULL, add, (void *)-1);
    pthread_join(up, NULL);
    pthread_join(down, NULL);
    printf("%d\\n", counter);
}
"""

# Of format 1, for COUNTER with START=5 and the outcome 4. It must replay in every later release.
STORED_TOKEN = "b1-AIyihRUBBAMBAgIDAQEGQD8"


class Check(BatonTest):
    def check(self, *words, status=0, **more):
        output, report = self.baton("check", "--json", "result.json", *words, status=status, **more)
        return json.loads((self.folder / "result.json").read_text()), output, report

    def counter(self, *words, **more):
        return self.check(self.write("counter.c", COUNTER), "-D", "START=5", *words, **more)

    def test_each_outcome_replays(self):
        result, output, _ = self.counter("--no-races", "--outcomes", "--schedules", "200")
        self.assertEqual(re.findall(rb"^\d+$", output, re.M), [b"4", b"5", b"6"])
        self.assertEqual(sum(each["schedules"] for each in result["outcomes"]), 200)
        for outcome in result["outcomes"]:
            _, _, report = self.counter("--replay", outcome["replay"])
            self.assertIn(f"It printed:\n  {outcome['output']}", report)

    def test_a_stored_token_still_replays(self):
        self.assertIn("It printed:\n  4\n", self.counter("--replay", STORED_TOKEN)[2])

    def test_the_printed_command_replays(self):
        result, _, report = self.counter(status=1)
        _, again = self.command("sh", "-c", report.splitlines()[-1], status=1)
        self.assertEqual(again.splitlines()[0], result["message"])

    def test_a_token_for_another_program_is_refused(self):
        self.write("counter.c", COUNTER)
        self.write("other.c", COUNTER + "int more;\n")
        for words in (["other.c", "-D", "START=5"], ["counter.c", "-D", "START=6"],
                      ["counter.c", "-D", "START=5", "--", "argument"]):
            result, _, report = self.check("--replay", STORED_TOKEN, *words, status=125)
            self.assertEqual(result["verdict"], "error")
            self.assertIn("made for another program", report)

    def test_a_bad_token_is_explained(self):
        for text, words in ((STORED_TOKEN[:-3], "damaged or cut short"),
                            ("", "not a replay token"),
                            ("b3-AAAA", "format 3, from a later Baton")):
            self.assertIn(words, self.counter("--replay", text, status=125)[2])

    def test_a_schedule_that_does_not_fit_is_refused(self):
        stored = token.read(STORED_TOKEN)
        wrong = token.write(stored._replace(schedule=[9, 2, *stored.schedule]))
        self.assertIn("no longer takes the steps", self.counter("--replay", wrong, status=125)[2])

    def test_a_seed_repeats_and_another_differs(self):
        def counts(seed):
            result, _, _ = self.counter("--no-races", "--outcomes", "--schedules", "200",
                                        "--seed", seed)
            return {each["output"]: each["schedules"] for each in result["outcomes"]}
        first = counts("7")
        self.assertEqual(counts("7"), first)
        self.assertNotEqual(counts("8"), first)

    def test_every_schedule_sees_the_same_world(self):
        self.write("world.c", """
            #include <fcntl.h>
            #include <stdio.h>
            #include <stdlib.h>
            #include <sys/mman.h>
            #include <time.h>
            #include <unistd.h>
            int main(int argc, char **argv)
            {
                int given = 0, made = shm_open("/name", O_CREAT | O_EXCL | O_RDWR, 0600);
                scanf("%d", &given);
                srand(time(NULL));
                printf("%d %s %d %d %d %p\\n", given, argv[1], made, getpid(), rand(), malloc(9));
            }""")
        result, _, _ = self.check("world.c", "--outcomes", "--schedules", "30", "--input", "-",
                                  "--", "word", input=b"42\n")
        [outcome] = result["outcomes"]
        self.assertRegex(outcome["output"], r"^42 word 3 ")
        self.assertIn("--input FILE", self.check("world.c", "--schedules", "1", "--", "word")[2])

    def test_a_time_out_is_no_pass(self):
        result, _, _ = self.counter("--no-races", "--schedules", "1000000000", "--timeout", "0.5",
                                    status=124)
        self.assertEqual(result["verdict"], "timeout")
        self.assertIn("--steps N shortens", result["report"])

    def test_a_compile_error_is_no_verdict(self):
        result, _, report = self.check(self.write("bad.c", "int main(void) { oops; }"), status=125)
        self.assertEqual(result["verdict"], "error")
        self.assertIn("oops", report)

    def test_fifty_writers_hide_nothing(self):
        source = (ROOT / "tests/check/bugs/half_written_pair.c").read_text()
        self.write("fifty.c", source.replace("WRITERS = 12", "WRITERS = 50"))
        result, _, report = self.check("fifty.c", "--no-races", status=1)
        self.assertLess(result["schedules"], 50)
        self.assertRegex(report, r"writes low = 7[\s\S]*reads high = 0[\s\S]*not yet: writes high")

    def test_a_terminal_shows_progress(self):
        terminal = Terminal(self, "check", self.write("counter.c", COUNTER), "-DSTART=5",
                            "--no-races", "--schedules", "20")
        terminal.expect(r"\] 1 of 20 schedules")
        terminal.expect("No failure in 20 schedules")

    def test_gdb_follows_a_replay(self):
        if not shutil.which("gdb"):
            self.skipTest("gdb is not installed")
        terminal = Terminal(self, "check", self.write("counter.c", COUNTER), "-DSTART=5",
                            "--replay", STORED_TOKEN, "--gdb")
        terminal.expect(r"main \(\) at counter\.c")
        terminal.type("break 16\ncontinue\nprint counter\n")
        terminal.expect(r"\$1 = 4")
