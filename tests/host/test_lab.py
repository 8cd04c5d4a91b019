"""`baton lab`: the lab format, handouts, the autograder, and `verify`."""
import json
import os
import re
import zipfile
from pathlib import Path

from harness import BATON, ROOT
from lab_harness import HIDDEN, MEETING, RIGHT, TALLY, WRONG, LabTest

from batonlib.grading import handout, holes
from batonlib.grading import lab as labs
from batonlib.status import Failure

TEST = {"name": "one", "rule": "A rule.", "points": 1, "sources": ["tests/adding.c"]}


class Format(LabTest):
    def test_mistakes_are_named(self):
        for fields, message in (
                ({"format": 3}, "has format 3"),
                ({"kind": "usr"}, '"kind" must be one of'),
                ({"files": ["../tally.c"]}, "plain relative path"),
                ({"tests": [{**TEST, "shedules": 1}]}, "Did you mean 'schedules'"),
                ({"tests": [{**TEST, "points": "1"}]}, '"points" must be a number'),
                ({"tests": [{**TEST, "needs": ["one"]}]}, "come before it"),
                ({"tests": [{**TEST, "total_steps": 9}]}, "only for a kernel lab"),
                ({"tests": [TEST, TEST]}, "test 2: .*another test"),
                ({"tests": [{**TEST, "sources": ["gone.c"]}]}, "there is no .*gone.c"),
                ({"tests": [TEST]}, "no test 'together'")):
            with self.assertRaisesRegex(Failure, message):
                labs.find(self.changed_lab(**fields))

    def test_holes(self):
        hole = "/* Lab x: begin. Hint. */\n answer('}');\n/* Lab x: end. */"
        other = hole.replace("x:", "y:").replace("answer", "kept")
        text = (f"struct s {{{hole}}};\nint f(char *a[], void (*b)(int c)) {{if (1) {{{hole}}}}}\n"
                f"void g(void) {{{hole}}}\nvoid h(void) {{{other}}}")
        cut = holes.cut(text, "x", {"g": "start();"}, True, "a.c")
        self.assertEqual(handout.squeezed(cut),
                         "#include<baton/lab.h>structs{};intf(char*a[],void(*b)(intc)){if(1){"
                         "(void)a;(void)b;lab_unfinished();}}voidg(void){start();}"
                         "voidh(void){kept('}');}")
        self.assertEqual(cut.count("Hint."), 4)
        for broken, message in ((other, "no marker"), (hole + hole[:30], "not in pairs")):
            with self.assertRaisesRegex(Failure, message):
                holes.cut(broken, "x", {}, False, "a.c")

    def test_verify_notices_a_wrong_solution_that_passes(self):
        lab = self.changed_lab(wrong={"unlocked": ["alone"]})
        printed = self.baton("lab", "verify", lab, "--solution", "unlocked", status=1)[0]
        self.assertRegex(printed, rb"BAD +wrong/unlocked +4 of 10.*it must fail alone")


class Handouts(LabTest):
    def test_a_handout_has_no_solution_and_no_hidden_test(self):
        lab = self.changed_lab(omit=["user/sh"], wrong={}, tests=[
            TEST, {**TEST, "name": "two", "sources": ["tests/late.c"], "visibility": "hidden"}])
        self.write("copy/tally/tests/late.c", "")
        self.baton("lab", "start", lab, "out")
        self.assertEqual(sorted(str(path.relative_to(self.folder / "out/labs/tally"))
                                for path in self.folder.glob("out/labs/**/*.*")),
                         ["README.md", "lab.json", "originals.json", "tally.c", "tally.h",
                          "tests/adding.c"])
        self.assertNotRegex(self.read("out/labs/tally/tally.c"), r"guard|\+=")
        self.assertIn("run: tools/baton grade tally", self.read("out/.github/workflows/grade.yml"))
        self.assertNotIn("two", self.read("out/labs/tally/lab.json"))
        for absent in ("user/sh", "build", "tests/host", ".git"):
            self.assertFalse((self.folder / "out" / absent).exists(), absent)
        self.assertEqual(self.command("make", "-sC", "out", "help", MAKEFLAGS="")[1], "")
        self.assertRegex(self.command("out/tools/baton", "lab", "list")[0], rb"^tally +user .*\n$")
        for name in ("tally.c", "tally.h"):
            self.write(f"out/labs/tally/{name}", "")
        self.assertIn("you have changed labs/tally/tally.h. Your", self.command(
            "out/tools/baton", "grade", "tally", "nowhere", status=125)[1])
        self.assertIn("left as it is", self.baton("lab", "start", lab, "out", status=125)[1])

    def test_no_handout_holds_the_answer_to_a_user_lab(self):
        tree = handout.tree_of(labs.find(MEETING), [])
        for name in ("barbershop", "bounded_buffer", "bridge", "litmus", "mutual_exclusion",
                     "philosophers", "readers_writers"):
            self.assertFalse([path for path in tree if f"problems/{name}/" in path], name)
        self.assertIn("user/problems/races/main.c", tree)
        for lab in map(labs.find, labs.bundled_names()):
            if not lab.is_kernel:
                handout.refuse_copies(lab, tree)

    def test_a_slim_handout_and_its_workflow(self):
        self.baton("lab", "start", "--slim", TALLY, "work")
        self.assertEqual(sorted(path.relative_to(self.folder / "work").as_posix()
                                for path in self.folder.glob("work/**/*") if path.is_file()),
                         [".github/workflows/grade.yml", "README.md", "lab.json", "originals.json",
                          "tally.c", "tally.h", "tests/adding.c"])
        (self.folder / "baton").symlink_to(ROOT)
        last_step = self.read("work/.github/workflows/grade.yml").rpartition("run: ")[2]
        self.assertIn(b"not written yet", self.command("sh", "-c", last_step, status=1)[0])
        self.write("work/tally.c", WRONG)
        inside = ("sh", "-c", 'cd work/tests && exec "$0" "$@"', BATON)
        printed = self.command(*inside, "grade", "tally", status=1)[0].decode()
        replay = re.search(r"^ +baton (grade tally .*)", printed, re.MULTILINE)[1].split()
        self.assertIn(b"FAILED together", self.command(*inside, *replay, status=1)[0])

    def test_work_at_home_is_graded_with_the_original_headers_and_tests(self):
        self.baton("lab", "start", "--slim", TALLY, "work")
        self.write("work/tally.h", self.read("work/tally.h") + "enum { EXTRA };\n")
        self.write("work/tally.c", RIGHT + "int extra = EXTRA;\n")
        printed, warning = self.baton("grade", "work", status=1)
        self.assertIn("you have changed tally.h.", warning)
        self.assertEqual(printed, self.baton("grade", TALLY, "work", status=1)[0])
        self.assertRegex(printed, rb"(?s)does not compile.*EXTRA.*tally: 0 of 10")

        self.write("work/tests/adding.c", "")
        self.write("work/own.h", "enum { EXTRA };\n")
        self.write("work/tally.c", RIGHT + '#include "own.h"\nint extra = EXTRA;\n')
        self.assertIn(b"10 of 10", self.baton("grade", "work")[0])

    def test_a_changed_kernel_header_hands_the_grading_to_a_restored_copy(self):
        self.baton("lab", "start", MEETING, "out")
        header = self.read("out/kernel/sync/barrier.h")
        self.write("out/kernel/sync/barrier.h", header + "int extra;\n")
        # Only the restored copy still has these words.
        tool = "out/tools/batonlib/grading/submission.py"
        self.write(tool, self.read(tool).replace("no such file", "?"))
        said = self.command("out/tools/baton", "grade", "meeting", "nowhere", status=125)[1]
        self.assertRegex(said, r"(?s)you have changed kernel/sync/barrier\.h.*nowhere: no such")
        restored, = self.folder.glob("out/build/originals/*/kernel/sync/barrier.h")
        self.assertEqual(restored.read_text(), header)

    def test_a_copy_of_the_solution_stops_it(self):
        lab = labs.find(MEETING)
        copy = Path(MEETING, lab.files[0]).read_bytes().replace(b"    ", b"\t")
        with self.assertRaisesRegex(Failure, "docs/a.md has a copy of .*barrier.c:14"):
            handout.refuse_copies(lab, {"docs/a.md": copy})

    def test_a_replay_holds_in_another_copy_of_the_lab(self):
        printed = self.baton("grade", MEETING, self.write("barrier.c", labs.find(MEETING).unsolved(
            "kernel/sync/barrier.c")), status=1)[0].decode()
        self.assertIn("barrier_wait is not written yet", printed)
        self.baton("lab", "start", MEETING, "out")
        replay = re.search(r"tools/baton grade meeting (.*)", printed)[1].split()
        again = self.baton("grade", "out/labs/meeting", "out", *replay, status=1)[0].decode()
        self.assertEqual(again.split("To see")[0], printed.split("To see")[0])

    def test_a_total_of_steps_ends_the_search_early(self):
        self.write("more/late.c", '#include "support/rules.h"\nstatic unsigned turn;\n'
                   'void test_main(void) { turn = scenario_case(20); RULE(turn < 19, "late"); }\n')
        test = {"rule": "It holds.", "sources": ["late.c"], "schedules": 20}
        self.write("more/lab.json", json.dumps({"format": 1, "tests": [
            {**test, "name": "short", "points": 2, "total_steps": 1},
            {**test, "name": "long", "points": 4, "total_steps": 10**9}]}))
        self.baton("grade", MEETING, os.path.join(MEETING, "kernel/sync/barrier.c"), "--hidden",
                   "more", "--json", "result.json", status=1)
        tests = json.loads(self.read("result.json"))["tests"]
        self.assertEqual([test["score"] for test in tests], [1, 2, 0])

    def test_the_autograder_on_gradescopes_layout(self):
        self.baton("lab", "gradescope", TALLY, "grader.zip", "--hidden", HIDDEN)
        with zipfile.ZipFile(self.folder / "grader.zip") as archive:
            archive.extractall(self.folder / "source")
            self.assertEqual(archive.getinfo("run_autograder").external_attr >> 16, 0o100755)
            self.assertFalse([name for name in archive.namelist()
                              if RIGHT.encode() in archive.read(name) or "solutions/" in name])
        # To build the copy would take longer than all these tests, so this tree stands in for it.
        self.write("source/baton/tools/baton", f'#!/bin/sh\nshift 2\n'
                   f'exec "{BATON}" grade labs/tally "$@"\n')
        self.write("source/baton/tools/parts", "#!/bin/sh\n")
        self.write("submission/lab/Tally.c", WRONG)
        self.assertIn(b"0 of 15", self.command("sh", "source/setup.sh")[0])
        self.command("sh", "source/run_autograder", AUTOGRADER=os.fspath(self.folder))
        self.assertEqual(json.loads(self.read("results/results.json"))["score"], 9)
