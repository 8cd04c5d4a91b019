"""The textbook problems: every variant in their tables, under `check` and under `run`."""
import json
import re
import subprocess

from harness import PATIENCE, ROOT, BatonTest

CPUS = (1, 16)
MEASURING = {"litmus", "inversion", "lock_costs"}  # test_measuring.py has these
SCHEDULES = 40  # for a right variant: as many as find the most stubborn of the wrong ones

# For each wrong variant: the verdict, and what the report must say.
EXCLUSION = ("assertion", r"mutual exclusion: .* entered .* while .* was inside")
PROGRESS = ("assertion", r"progress: process \d ")
REASONS = {
    "bounded_buffer counter": ("race", r"Data race on \*counter"),
    "bounded_buffer swapped-waits":
        ("deadlock", r"waits for semaphore (empty|full)", r"waits for semaphore mutex"),
    "bounded_buffer if-wait": ("assertion", r"takes from an empty|puts into a full"),
    "bounded_buffer one-condvar": ("deadlock", r"changed, in producer", r"changed, in consumer"),
    "bounded_buffer split-wait": ("deadlock", r"variable not_full", r"variable not_empty"),
    "readers_writers unguarded-count": ("race", r"Data race on \*read_count"),
    "readers_writers starved-writer": ("assertion", r"bounded waiting: writer 0 .* by reader"),
    "philosophers naive": ("deadlock", *(rf"semaphore chopstick\[{i}\]" for i in range(5))),
    "philosophers polite": ("assertion", r"bounded waiting: philosopher"),
    "philosophers starved": ("assertion", r"bounded waiting: philosopher"),
    "mutual_exclusion alternation": ("assertion", r"progress: .* nobody else is inside or trying"),
    "mutual_exclusion test-then-flag": EXCLUSION,
    "mutual_exclusion flag-then-test": ("assertion", r"progress: .* and 1 other keep trying"),
    "mutual_exclusion peterson-own-turn": EXCLUSION,
    "mutual_exclusion bakery-no-choosing": EXCLUSION,
    "mutual_exclusion unbounded": ("assertion", r"bounded waiting: process"),
    "mutual_exclusion still-waiting": PROGRESS,
    "races counter": ("race", r"Data race on \*counter"),
    "races echo": ("race", r"Data race on \*input"),
    "races next-pid": ("race", r"Data race on \*next_pid"),
    "races sums": ("race", r"Data race on \*[bc]:"),
    "semaphore_use opposite-order": ("deadlock", r"for semaphore S\b", r"for semaphore Q\b"),
    "semaphore_use signal-first": EXCLUSION,
    "semaphore_use wait-twice": ("deadlock", r"semaphore mutex.* in waits_twice"),
    "semaphore_use no-signal": ("deadlock", r"semaphore mutex.* in never_signals"),
}


def variants(correctness):
    """The rows of the programs' tables that are RIGHT, or WRONG, as "program variant"."""
    return [f"{main.parent.name} {name}"
            for main in sorted(ROOT.glob("user/problems/*/main.c"))
            if main.parent.name not in MEASURING
            for name in re.findall(rf'\{{\s*"([^"]+)",\s*{correctness},', main.read_text())]


def events(output):
    """Each narrated line as (role, number, what happened, the cells of the picture)."""
    rows = re.findall(r"^([a-z]+) (\d+) +(\S.*?) +\[ (.*) \]$", output, re.MULTILINE)
    return [(role, int(number), what, picture.split()) for role, number, what, picture in rows]


def table(output):
    """The closing table's entries, by name."""
    rows = re.findall(r"^([a-z]+ \d+) +(\d+) +\d+\.\d ms", output, re.MULTILINE)
    return {name: int(entries) for name, entries in rows}


class EveryVariant(BatonTest):
    def check(self, command, *options, status):
        program, variant = command.split()
        output, report = self.baton("check", program, "--json", "result.json", *options, "--",
                                    variant, status=status)
        return json.loads((self.folder / "result.json").read_text()), output.decode() + report

    def test_check_finds_each_wrong_one_for_its_reason(self):
        self.assertCountEqual(variants("WRONG"), REASONS)
        for command, (verdict, *patterns) in REASONS.items():
            with self.subTest(command):
                result, report = self.check(command, status=1)
                self.assertEqual(result["verdict"], verdict, report)
                for pattern in patterns:
                    self.assertRegex(result["report"], pattern)

    def test_peterson_needs_its_fence_only_with_store_buffers(self):
        self.assertEqual(variants("WRONG_ON_X86"), ["mutual_exclusion peterson-no-fence"])
        tso, few = ("--memory-model", "tso"), ("--schedules", "100")
        result, _ = self.check("mutual_exclusion peterson-no-fence", *tso, status=1)
        for pattern in *EXCLUSION[1:], r"writes (flag\[.\]|\*turn) = \d into its buffer":
            self.assertRegex(result["report"], pattern)
        _, report = self.check("mutual_exclusion peterson-no-fence", *few, status=0)
        self.assertIn("--memory-model tso", report)
        self.check("mutual_exclusion peterson-fence", *tso, *few, status=0)

    def test_check_passes_each_right_one(self):
        self.assertIn("philosophers asymmetric", variants("RIGHT"))
        for command in variants("RIGHT"):
            with self.subTest(command):
                result, _ = self.check(command, "--schedules", str(SCHEDULES), status=0)
                self.assertEqual((result["verdict"], result["schedules"]), ("pass", SCHEDULES))

    def test_each_right_one_runs(self):
        commands = variants("RIGHT")
        script = "".join(f"{command}; echo status $? of {command}\n" for command in commands)
        for cpus in "1", "2", "4":
            output, report = self.baton("run", "sh", "--cpus", cpus, input=script.encode())
            self.assertEqual(re.findall(r"(?m)^status (.*)", output.decode()),
                             [f"0 of {command}" for command in commands], report)
            self.assertNotRegex(report, r"(?i)warning")

    def test_each_wrong_one_ends_by_itself_and_says_why(self):
        for command in variants("WRONG"):
            with self.subTest(command):
                program, variant = command.split()
                run = self.start("run", program, "--timeout", str(PATIENCE), "--", variant,
                                 stderr=subprocess.STDOUT)
                output = run.communicate()[0].decode()
                endings = {0: f"did not show this time. `baton check {program} -- {variant}`",
                           123: "Deadlock", 134: "broken rule: "}
                self.assertIn(run.returncode, endings, output)
                self.assertIn(endings[run.returncode], output)

    def test_the_counter_ends_as_4_5_or_6(self):
        output, _ = self.baton("check", "races", "--no-races", "--outcomes", "--schedules", "200",
                               "--", "counter", status=1)
        outcomes = re.findall(r"(?ms)^--- .*?\n(.*?)(?=^---|\Z)", output.decode())
        self.assertCountEqual([text.split("\n")[0] for text in outcomes],
                              [f"counter = {value}" for value in (4, 5, 6)])


class Problem(BatonTest):
    """The narration is checked here, apart from the program's own observer."""

    def narration(self, name, *arguments, cpus=4):
        output, report = self.baton("run", name, "--cpus", str(cpus), "--", *arguments)
        self.assertEqual(report, "")
        output = output.decode()
        pids = re.findall(r"starts as process (\d+)", output)
        self.assertEqual(len(set(pids)), len(table(output)))
        return output


class BoundedBuffer(Problem):
    def check(self, *arguments, cpus=4, producers=2, consumers=2, items=3, slots=3):
        output = self.narration("bounded_buffer", *arguments, cpus=cpus)
        queue, taken = [], []
        for _, _, what, picture in events(output):
            verb, item = what.split()[:2]
            if verb == "puts":
                queue.append(item)
            elif verb == "takes":
                self.assertEqual(item, queue.pop(0))
                taken.append(item)
            self.assertCountEqual(picture, queue + ["."] * (slots - len(queue)))
            self.assertEqual(len(picture), slots)
        self.assertEqual((len(taken), len(set(taken))), (producers * items,) * 2)
        self.assertEqual(len(table(output)), producers + consumers)
        self.assertEqual(sum(table(output).values()), 2 * producers * items)
        return output

    def test_the_default(self):
        for cpus in CPUS:
            self.assertRegex(self.check(cpus=cpus), r"\Abounded_buffer semaphores:")

    def test_condvar_with_counts_by_position(self):
        self.check("condvar", "3", "4", "5", "1", producers=3, consumers=4, items=5, slots=1)

    def test_the_ring_leaves_one_slot_empty(self):
        output = self.check("ring", "items=20", producers=1, consumers=1, items=20, slots=3)
        self.assertTrue(all("." in picture for *_, picture in events(output)))

    def test_more_consumers_than_items(self):
        self.check("items=1", "consumers=5", items=1, consumers=5)


class ReadersWriters(Problem):
    def check(self, *arguments, cpus=4, readers=2, writers=2, rounds=2):
        output = self.narration("readers_writers", *arguments, cpus=cpus)
        version = 0
        for _, _, what, picture in events(output):
            if "W" in picture:
                self.assertEqual(picture.count("W") + picture.count("R"), 1)
            version += what.startswith("writes")
            if "version" in what:
                self.assertEqual(what.split()[-1], str(version))
        self.assertEqual(version, writers * rounds)
        self.assertEqual(max(row[3].count("R") for row in events(output)), readers)
        self.assertEqual(list(table(output).values()), [rounds] * (readers + writers))
        return output

    def test_the_default_lets_nobody_overtake(self):
        for cpus in CPUS:
            output = self.check(cpus=cpus)
            self.assertRegex(output, r"\Areaders_writers fair:")
            self.assertEqual(re.findall(r" ms +(\d+)", output), ["0"] * 4)

    def test_readers_first(self):
        self.check("readers-first", "readers=6", readers=6)

    def test_writers_first(self):
        self.check("writers-first", "2", "4", "5", readers=2, writers=4, rounds=5)


class Philosophers(Problem):
    def check(self, *arguments, cpus=4, seats=5, meals=2):
        output = self.narration("philosophers", *arguments, cpus=cpus)
        eaten = [0] * seats
        for _, number, what, picture in events(output):
            eaten[number] += "eats" in what
            for seat in range(seats):
                if picture[2 * seat + 1] == "E":
                    self.assertEqual(picture[2 * seat:2 * seat + 3], [">", "E", "<"])
            self.assertEqual(picture[0], picture[-1])
        self.assertEqual(eaten, [meals] * seats)
        self.assertEqual(list(table(output).values()), eaten)
        return output

    def test_the_default(self):
        for cpus in CPUS:
            self.assertRegex(self.check(cpus=cpus), r"\Aphilosophers asymmetric:")

    def test_the_smallest_table(self):
        self.check("2", "10", seats=2, meals=10)

    def test_naive_deadlocks_and_the_report_shows_everyone(self):
        for cpus in "1", "4":
            output, report = self.baton("run", "philosophers", "--cpus", cpus, "--", "naive",
                                        status=123)
            self.assertEqual("".join(events(output.decode())[-1][3]), ">h" * 5 + ">")
            for seat in range(5):
                self.assertIn(f"chopstick[{seat}]", report)
            for pid in re.findall(r"starts as process (\d+)", output.decode()):
                self.assertRegex(report, rf"\b{pid}\b")
            self.assertRegex(report, r"philosopher \(.*naive\.c:\d+\)")


class Sections(Problem):
    def test_one_at_a_time_among_many(self):
        output = self.narration("mutual_exclusion", "bakery", "6", "3")
        self.assertEqual(max(picture.count("#") for *_, picture in events(output)), 1)
        self.assertEqual(list(table(output).values()), [3, 3, 3, 3, 3, 4])

    def test_a_pool_is_used_to_the_full(self):
        output = self.narration("semaphore_use", "pool", "processes=7", "instances=3")
        self.assertEqual(max(picture.count("#") for *_, picture in events(output)), 3)

    def test_steps_keep_to_the_graph(self):
        told = [row[1:3] for row in events(self.narration("semaphore_use", "precedence"))]
        for first, second in (1, 2), (1, 3), (2, 4), (2, 5), (3, 6), (4, 6), (5, 6):
            self.assertLess(told.index((first, "leaves")), told.index((second, "enters")))


class Arguments(BatonTest):
    def test_a_bad_argument_gets_the_usage(self):
        bad = ["asym", "1", "129", "5x", "-3", "meals=", "meals=0", "seats=5", "5 3 1", "5 naive",
               "both-at-once 65",
               "meals=99999999999999999999", "''"]
        script = "".join(f"philosophers {words}; echo $?\n" for words in bad)
        output, report = self.baton("run", "sh", input=script.encode())
        self.assertEqual(output, b"2\n" * len(bad))
        self.assertEqual(report.count("usage: philosophers"), len(bad))

    def test_a_variant_may_fix_a_count(self):
        _, report = self.baton("run", "mutual_exclusion", "--", "peterson", "3", status=2)
        self.assertRegex(report, r"peterson needs processes=2(.*\n)+ +for peterson: always 2")

    def test_help(self):
        output, _ = self.baton("run", "philosophers", "--", "--help")
        self.assertRegex(output, rb"naive +wrong on purpose")

    def test_the_parent_fails_with_its_child(self):
        shell = self.start("run", "sh", stdin=subprocess.PIPE, stderr=subprocess.PIPE)
        shell.stdin.write(b"philosophers meals=99999 &\n")
        shell.stdin.flush()
        for line in shell.stdout:
            if started := re.search(rb"starts as process (\d+)", line):
                break
        output, _ = shell.communicate(b"kill -9 %s; wait %%1; echo status $?\n" % started[1])
        self.assertIn(b"status 137\n", output)
