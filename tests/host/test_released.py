"""What earlier releases wrote still opens: see tests/released."""
import json
import shutil

from harness import ROOT, BatonTest

from batonlib.grading import results

SAMPLES = ROOT / "tests/released/format1"
TOKENS = [line.split() for line in (SAMPLES / "tokens.txt").read_text().splitlines()]


class Format1(BatonTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(SAMPLES, self.folder, dirs_exist_ok=True)

    def read(self, name):
        return json.loads((self.folder / name).read_text())

    def failure(self, command, *words):
        """Returns the verdict and the token."""
        self.baton(command, "--json", "result.json", *words, status=1)
        result = self.read("result.json")
        found = result["tests"][0]["extra_data"] if command == "grade" else result
        return found["verdict"], found["replay"]

    def replay(self, rows, is_renewed=False):
        self.assertTrue(rows)
        for verdict, token, command, *words in rows:
            with self.subTest(words):
                found, again = self.failure(command, "--replay", token, *words)
                self.assertEqual(found, verdict)
                if not is_renewed:
                    self.assertEqual(again, token)

    def test_tokens_of_programs_replay_step_for_step(self):
        self.replay([row for row in TOKENS if row[2] == "check" and "--kernel" not in row])

    def test_tokens_of_a_lab_replay_step_for_step(self):
        self.replay([row for row in TOKENS if "labs/tally" in row])

    def test_tokens_of_a_kernel_give_their_verdicts(self):
        self.replay([row for row in TOKENS if {"--kernel", "labs/meeting"} & set(row)], True)

    def test_a_new_token_has_todays_format_but_a_labs_the_oldest_that_will_do(self):
        self.write("own_signal.c", "int signal(int count) { return count + 1; }\n"
                                   "int main(void) { return signal(0); }")
        lab = ("grade", "labs/tally", "--test", "together")
        for start, *words in (("b2-", "check", "programs/pipes.c"),
                              ("b2-", "check", "own_signal.c"),
                              ("b2-", "check", "programs/alarm.c"),
                              ("b2-", "check", "programs/log_file.c"),
                              ("b2-", "check", "programs/segment.c"),
                              ("b1-", *lab[:2], "class/unlocked.c", *lab[2:]),
                              ("b2-", *lab[:2], "class/with_alarm.c", *lab[2:])):
            with self.subTest(words):
                found = self.failure(*words)
                self.assertEqual(found[1][:3], start)
                self.assertEqual(self.failure(*words, "--replay", found[1]), found)

    def test_only_a_replay_with_the_old_library_says_so(self):
        for name, is_said in (("programs/alarm.c", True), ("programs/threads.c", False)):
            [token] = [row[1] for row in TOKENS if name in row]
            _, report = self.baton("check", name, "--replay", token, status=1)
            self.assertEqual("from an earlier Baton" in report, is_said)

    def test_labs_grade_their_own_solutions(self):
        self.baton("lab", "verify", "labs/tally")
        self.assertIn(b"1 of 1", self.baton("grade", "labs/meeting")[0])

    def test_a_lab_and_its_handouts_may_name_a_file_that_has_moved(self):
        solution = (self.folder / "labs/spinlock/kernel/sync/spinlock.c").read_text()
        self.write("handed_in/kernel/sync/spinlock.c", solution)
        self.write("handed_in/lib/posix/spinlock.c", "int another_file;")
        for words in (("labs/spinlock",), ("labs/spinlock", "handed_in"),
                      ("spinlock", "handed_in", "--test", "basic")):
            self.baton("grade", *words)
        self.baton("lab", "start", "labs/spinlock", "handout")
        self.assertEqual([path.relative_to(self.folder).as_posix()
                          for path in self.folder.glob("handout/**/kernel/*/spinlock.c")],
                         ["handout/kernel/spin/spinlock.c"])

    def test_kernel_code_finds_every_header_and_name(self):
        headers = (self.folder / "kernel/headers.txt").read_text().split()
        self.write("all.c", "#define BATON_REAL_INSTRUCTIONS\n"
                   + "".join(f'#include "{name}"\n' for name in headers
                             if not name.startswith("check/") or name.endswith("scenario.h"))
                   + "void test_main(void) {}")
        self.baton("run", "--kernel", "all.c")
        self.baton("run", "--kernel", "kernel/convoy.c")
        self.assertEqual([name for name in headers if not (ROOT / "kernel" / name).exists()
                          and not (ROOT / "kernel/released" / name).exists()], [])
        replacements = [word for path in self.folder.glob("kernel/sources/*.c")
                        for word in ("--replace", path)]
        self.baton("check", "--kernel", "explore/readers_writers", "--schedules", "8",
                   *replacements)

    def test_results_are_read_whole(self):
        for name in ("right", "unlocked", "with_alarm"):
            stored = self.read(f"grades/results/{name}.json")
            again = results.to_json(results.from_json(stored))
            self.assertEqual({**stored, **again}, stored)
            self.assertEqual(stored.keys() - again.keys(), {"student", "id", "late", "inputs"})

    def test_a_class_is_taken_up_again_with_the_same_scores(self):
        for name in ("summary.csv", "gradebook.csv"):
            (self.folder / "grades" / name).unlink()
        self.baton("grade", "labs/tally", "--class", "class", "--out", "grades")
        for name in ("grades/summary.csv", "grades/gradebook.csv"):
            self.assertEqual((self.folder / name).read_bytes(), (SAMPLES / name).read_bytes())

    def test_a_trace_has_all_the_fields_that_it_had(self):
        def fields(trace):
            return {*trace["otherData"], *((event["ph"], event.get("cat"), field)
                                           for event in trace["traceEvents"]
                                           for field in (*event, *event.get("args", ())))}

        [token] = [row[1] for row in TOKENS if "programs/threads.c" in row]
        self.failure("check", "programs/threads.c", "--replay", token, "--trace", "new.json")
        self.assertLessEqual(fields(self.read("trace.json")), fields(self.read("new.json")))


class Format2(BatonTest):
    def test_a_lab_grades_its_own_solutions(self):
        output, _ = self.baton("lab", "verify", SAMPLES.with_name("format2") / "labs/shout")
        self.assertRegex(output, rb"wrong/quiet +3 of 4")
        self.assertIn(b"4 of 4 known", output)
