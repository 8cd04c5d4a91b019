"""The textbook problems. Their narration is checked here, apart from their own observer."""
import re
import subprocess

from harness import BatonTest

CPUS = (1, 2, 4, 16)


def events(output):
    """Each narrated line as (role, number, what happened, the cells of the picture)."""
    rows = re.findall(r"^([a-z]+) (\d+) +(\S.*?) +\[ (.*) \]$", output, re.MULTILINE)
    return [(role, int(number), what, picture.split()) for role, number, what, picture in rows]


def table(output):
    """The closing table's entries, by name."""
    rows = re.findall(r"^([a-z]+ \d+) +(\d+) +\d+\.\d ms", output, re.MULTILINE)
    return {name: int(entries) for name, entries in rows}


class Problem(BatonTest):
    def narration(self, name, *arguments, cpus=4):
        output, report = self.baton("run", name, "--cpus", str(cpus), "--", *arguments)
        self.assertEqual(report, "")
        output = output.decode()
        pids = re.findall(r"starts as process (\d+)", output)
        self.assertEqual(len(set(pids)), len(table(output)))
        return output


class BoundedBuffer(Problem):
    def check(self, *arguments, cpus=4, producers=2, consumers=2, items=4, slots=3):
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

    def test_more_consumers_than_items(self):
        self.check("items=1", "consumers=5", items=1, consumers=5)


class ReadersWriters(Problem):
    def check(self, *arguments, cpus=4, readers=3, writers=2, rounds=3):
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
            self.assertEqual(re.findall(r" ms +(\d+)", output), ["0"] * 5)

    def test_readers_first(self):
        self.check("readers-first", "readers=6", readers=6)

    def test_writers_first(self):
        self.check("writers-first", "2", "4", "5", readers=2, writers=4, rounds=5)


class Philosophers(Problem):
    def check(self, *arguments, cpus=4, seats=5, meals=3):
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


class Arguments(BatonTest):
    def test_a_bad_argument_gets_the_usage(self):
        bad = ["asym", "1", "129", "5x", "-3", "meals=", "meals=0", "seats=5", "5 3 1", "5 naive",
               "meals=99999999999999999999", "''"]
        script = "".join(f"philosophers {words}; echo $?\n" for words in bad)
        output, report = self.baton("run", "sh", input=script.encode())
        self.assertEqual(output, b"2\n" * len(bad))
        self.assertEqual(report.count("usage: philosophers"), len(bad))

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
