"""Labs of format 2, and `baton lab new`."""
import json
import shutil
import unittest
from pathlib import Path

from harness import ROOT
from lab_harness import LabTest, zipped

from batonlib.grading import handout, limits
from batonlib.grading.lab import Lab
from batonlib.grading.results import NotGraded
from batonlib.grading.whole import texts
from batonlib.grading.whole.case import Expected
from batonlib.status import Failure

SHOUT = ROOT / "tests/released/format2/labs/shout"
HEAD = "".join(f"#include <{name}.h>\n" for name in ("pthread", "semaphore", "stdio", "stdlib"))
LOCK, UNLOCK = "pthread_mutex_lock(&lock);", "pthread_mutex_unlock(&lock);"


def program(first, second, last=""):
    """Two threads, and what main does after them."""
    return HEAD + f"""
        pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
        sem_t one, other;
        int total;
        void *first(void *unused) {{ {first} return NULL; }}
        void *second(void *unused) {{ {second} return NULL; }}
        int main(int count, char **words) {{
            pthread_t threads[2];
            sem_init(&one, 0, 0);
            sem_init(&other, 0, 0);
            pthread_create(&threads[0], NULL, first, NULL);
            pthread_create(&threads[1], NULL, second, NULL);
            pthread_join(threads[0], NULL);
            pthread_join(threads[1], NULL);
            {last}
        }}"""


def adding(step):
    return program(step, step, 'printf("total %d\\n", total * atoi(words[1]));')


class WholePrograms(LabTest):
    def new(self, source, *words, status=0):
        self.write("solution.c", source)
        _, said = self.baton("lab", "new", "lab", "--from", "solution.c", *words, status=status)
        return " ".join(said.split())

    def describe(self, **test):
        self.write("lab/lab.json", json.dumps({
            "format": 2, "kind": "program", "title": "T", "search": {"schedules": 40},
            "tests": [{"name": "main", "rule": "R.", "points": 1, **test}]}))

    def grade(self, source, *words, status):
        self.baton("grade", "lab", self.write("mine.c", source), "--json", "result.json", *words,
                   status=status)
        result = json.loads(self.read("result.json"))
        return result["tests"][0]["extra_data"] if result["tests"] else result

    def failure(self, source):
        """Its replay must fail in the same way."""
        found = self.grade(source, status=1)
        again = self.grade(source, "--test", "main", "--replay", found["replay"], status=1)
        self.assertEqual((again["replay"], again["explanation"].split("\n")[0]),
                         (found["replay"], found["explanation"].split("\n")[0]))
        return found

    def test_from_a_solution_and_a_canvas_download_to_a_gradebook(self):
        said = self.new(adding(f"{LOCK} total++; {UNLOCK}"), "--", "21")
        self.assertIn("The output is the same in all", said)
        self.write("submissions.zip", zipped({
            "ada_1_71_main.c": '#include "add.h"\n' + adding("add(&total);"),
            "ada_1_72_add.h": "void add(int *); int shared_by_both;",
            "ada_1_73_add.c": '#include "add.h"\n'
                              "void add(int *sum) { __sync_fetch_and_add(sum, 1); }",
            "bob_2_74_hw.c": adding("total++;"),
            "cy_3_75_hw.c": adding(f"{LOCK} total += 2; {UNLOCK}"),
            "di_4_76_hw.c": 'int main(void) { puts("total 42"); }'}))
        self.baton("grade", "lab", "--class", "submissions.zip", "--out", "out")
        rows = [line.split(",") for line in self.read("out/gradebook.csv").splitlines()[2:]]
        self.assertEqual([(row[1], row[-1]) for row in rows],
                         [("1", "100"), ("2", "0"), ("3", "0"), ("4", "0")])
        reports = "".join(map(Path.read_text, sorted(self.folder.glob("out/reports/*"))))
        self.assertRegex(reports, r'(?s)Data race on total.*"total 84", and should be "total 42"'
                                  r".*at least 2 threads")

    def test_a_test_may_forbid_orphans(self):
        forking = ("#include <sys/wait.h>\n#include <unistd.h>\n"
                   "int main(void) { if (fork() > 0) { %s } }")
        self.write("lab/program/main.c", forking % "wait(NULL);")
        self.describe(orphans=False)
        self.assertEqual(self.failure(forking % "")["verdict"], "orphans")
        self.grade(forking % "wait(NULL);", status=0)
        self.describe()
        self.grade(forking % "", status=0)

    def test_an_output_that_varies_is_left_to_a_judge(self):
        loose = program('puts("arrives");', 'puts("is served");')
        self.assertIn("varies with the schedule, so a student's must have the same lines",
                      self.new(loose))
        self.describe(judge="tests/judge.c")
        self.grade(loose, status=0)
        judge = self.read("lab/tests/judge.c")
        self.write("lab/tests/judge.c", judge.replace("(void)line;", """
            static int arrived;
            if (!(arrived |= line[0] == 'a')) return "served before arriving";"""))
        found = self.failure(loose)
        self.assertRegex(found["explanation"], r"(?s)^Line 1 of the output: served before arriving"
                                               r".*> +1  is served\n +2  arrives")
        right = program('puts("arrives"); sem_post(&one);', 'sem_wait(&one); puts("is served");')
        self.grade(right, status=0)
        self.write("lab/tests/judge.c", judge.replace("(void)line;", "*(volatile int *)0 = 0;"))
        self.assertIn("judge ended with status 139", self.grade(right, status=125)["output"])

    def test_random_numbers_are_not_expected_of_students(self):
        said = self.new('#include <stdlib.h>\nint main(void) { printf("%d\\n", rand()); }')
        self.assertIn("varies with the time, ids or random numbers", said)

    def test_a_log_is_expected_of_students_and_an_empty_file_is_not(self):
        log = 'fputs(getenv("WORD"), fopen("log", "w"));'
        head = "#include <stdio.h>\n#include <stdlib.h>\nint main(void)"
        self.new(f'{head} {{ fopen("lock", "w"); {log} }}', "--env", "WORD=done")
        self.grade(f'{head} {{ puts("my own words"); {log} }}', status=0)
        found = self.grade(f'{head} {{ fputs("gone", fopen("log", "w")); }}', status=1)
        self.assertIn('Line 1 of log is "gone", and should be "done"', found["explanation"])

    def test_a_solution_with_a_bug_makes_no_lab(self):
        self.assertRegex(self.new(adding("total++;"), "--", "1", status=1), "Data race.*--no-races")
        self.assertFalse((self.folder / "lab").exists())
        self.write("lab/mine.txt", "")
        self.assertIn("left as it is", self.new(adding(""), status=125))

    def test_an_endless_program_is_judged_up_to_its_cut(self):
        ping = 'for (;;) { puts("ping"); sem_post(&one); sem_wait(&other); }'
        right = program(ping, 'for (;;) { sem_wait(&one); puts("pong"); sem_post(&other); }')
        wrong = program(ping, 'for (;;) { sem_wait(&one); sem_post(&other); puts("pong"); }')
        self.write("lab/turns.txt", "ping\npong\n" * 20)
        search = {"schedules": 20, "steps": 600}
        self.describe(ends=False, search=search, output={"is": "turns.txt", "has": ["pong"]})
        self.grade(right, status=0)
        self.assertIn('is "ping", and should be "pong"', self.failure(wrong)["explanation"])
        self.assertIn("no line that matches `pong`", self.grade(
            program("for (;;) sleep(1);", ""), status=1)["explanation"])
        self.describe(search=search)
        self.assertIn("does not end", self.failure(right)["explanation"])

    def test_a_missing_or_huge_result_and_a_wrong_status(self):
        self.describe(status=3, written={"log": {}}, search={"schedules": 1})
        opening = '#include <stdio.h>\nint main(void) { FILE *log = fopen("%s", "w"); %s }'
        for name, rest, words in (
                ("log", "return 0;", "status 0, which should be 3"),
                ("log", 'fputs("no room", stderr); return 1;', "Standard error:\n    1  no room"),
                ("Log", "return 3;", "leaves no file log"),
                ("log", "ftruncate(fileno(log), 1 << 20); return 3;", "longer than 256 KiB")):
            self.assertIn(words, self.grade(opening % (name, rest), status=1)["explanation"])

    def test_only_a_whole_proof_earns_the_points(self):
        self.describe(ends=False, search={"prove": True, "starvation": True, "states": 500,
                                          "schedules": 1, "steps": 500})

        def endless(entry, work="total = !total;"):
            return program(*[f"for (;;) {{ {entry} {work} {UNLOCK} }}"] * 2)

        self.grade(endless(LOCK), status=0)
        self.assertEqual(self.failure(endless("while (pthread_mutex_trylock(&lock));"))["verdict"],
                         "starvation")
        for work, reason in (("total++;", "more than the 500 states"),
                             ("total = time(NULL) > 0;", "reads the clock")):
            found = self.grade("#include <time.h>\n" + endless(LOCK, work), status=1)
            self.assertEqual(found["verdict"], "unproved")
            self.assertIn(reason, found["explanation"])

    def test_a_submission_stays_within_the_guards(self):
        self.describe()
        secret = self.folder / self.write("secret.h", "#error the secret")
        for source, words in (
                (f'#include "{secret}"\nint main(void) {{}}', "includes a file that it may not"),
                ("int main(void) { lab_complete(); }", "belongs to the tests or the grader"),
                ("int main(void) { missing(); }", "undefined reference to `missing`")):
            output, _ = self.baton("grade", "lab", self.write("mine.c", source), status=1)
            self.assertIn(words, output.decode())
            self.assertNotIn(b"the secret", output)

    def test_a_handout_has_the_starter_and_only_the_visible_tests_data(self):
        lab = Lab(str(SHOUT))
        tree = handout.slim_tree_of(lab, lab.tests[:1])
        self.assertEqual(sorted(tree), [
            "README.md", "lab.json", "program/boss.c", "program/worker.c", "say.c", "say.h",
            *(f"tests/{name}" for name in ("input.dat", "judge.c", "lines.txt", "log.txt",
                                           "word.dat"))])
        self.assertEqual(tree["program/boss.c"], (SHOUT / "starter/boss.c").read_bytes())
        lab = Lab(str(ROOT / "labs/ferry"))
        self.assertEqual([name for name in handout.tree_of(lab, lab.tests) if "/program/" in name
                          and name.startswith("labs/")], ["labs/ferry/program/main.c"])

    def test_a_changed_expectation_makes_results_stale(self):
        shutil.copytree(SHOUT, self.folder / "lab")
        digests = set()
        for name in ("README.md", "tests/log.txt", "tests/input.dat", "tests/word.dat"):
            self.write(f"lab/{name}", "changed")
            digests.add(Lab(str(self.folder / "lab")).digest())
        self.assertEqual(len(digests), 4)

    def test_a_bad_description_is_explained(self):
        for test, words in (({"status": 256}, '"status" must be a number'),
                            ({"output": {"has": ["("]}}, "is not a pattern"),
                            ({"output": {"lack": []}}, "Did you mean 'lacks'"),
                            ({"input": "../x"}, "plain relative path"),
                            ({"judge": "none.c"}, "there is no"),
                            ({"search": {"schedules": 0}}, "must be from 1"),
                            ({"search": {"starvation": True}}, 'needs "prove"'),
                            ({"search": {"prove": True}, "status": 1}, 'needs a "status" of 0'),
                            ({"sources": []}, '"sources" is not known')):
            self.describe(**test)
            with self.subTest(test), self.assertRaisesRegex(Failure, words):
                Lab(str(self.folder / "lab"))


class Texts(unittest.TestCase):
    def test_the_line_at_fault(self):
        exactly, any_order = Expected(exactly=b"a\nb\n"), Expected(in_any_order=b"a\nb\n")
        for expected, text, if_whole, if_cut in (
                (exactly, b"a  \r\nb\n\n", None, None), (exactly, b"a\nB", 2, 2),
                (exactly, b"a\n", 0, None), (exactly, b"a\nb\nc\n", 3, None),
                (any_order, b"b\na", None, None), (any_order, b"b\nb\na", 2, 2),
                (any_order, b"b", 0, None), (Expected(has=("^b",)), b"ab\n", 0, None),
                (Expected(lacks=("b",)), b"a\nab\xff", 2, 2),
                (Expected(each_line=("a", "b")), b"b\na\nab", 3, 3)):
            found = [next(texts.faults_in(texts.lines_of(text), expected, is_whole), [None])[0]
                     for is_whole in (True, False)]
            self.assertEqual(found, [if_whole, if_cut], (expected, text))

    def test_a_pattern_cannot_take_for_ever(self):
        with self.assertRaises(NotGraded), limits.patience("it", 0.05):
            list(texts.faults_in(["a" * 100], Expected(has=("(a+)+b",)), True))
