"""litmus, inversion and lock_costs. Only what holds on any host, however busy, is asserted."""
import re

from harness import BatonTest


class Measuring(BatonTest):
    def measure(self, name, *arguments, cpus):
        output, report = self.baton("run", name, "--cpus", str(cpus), "--", *arguments)
        self.assertEqual(report, "")
        return output.decode()


class Litmus(Measuring):
    # What x86 forbids: with no fence, and besides that with one.
    FORBIDDEN = {
        "Store buffering": ([], ["a=0 b=0"]),
        "Message passing": (["a=1 b=0"], []),
        "Causality": (["a=1 b=1 c=0"], []),
        "Store forwarding": (["a=0", "c=0"], ["a=1 b=0 c=1 d=0"]),
        "Peterson's algorithm": ([], ["a=1 b=1"]),
    }

    def experiments(self, *arguments, cpus):
        output = self.measure("litmus", *arguments, cpus=cpus)
        self.assertIn("Outcomes seen that x86 forbids: 0.", output)
        return {text.partition(":")[0]: text for text in output.split("\n\n")[1:-1]}

    def check_outcomes(self, title, text):
        never, only_unfenced = self.FORBIDDEN[title]
        rows = re.findall(r"^  (\w=\d(?: \w=\d)*) +(\d+) +(\d+)   (.*)$", text, re.MULTILINE)
        self.assertEqual([row for row in rows if row[3] == "never"],
                         [(outcome, "0", "0", "never") for outcome in never])
        self.assertEqual([(row[0], row[2]) for row in rows if row[3] == "only with no fence"],
                         [(outcome, "0") for outcome in only_unfenced])
        unseen = any(row[0] in only_unfenced and row[1] == "0" for row in rows)
        self.assertEqual("did not show here" in text, unseen)

        rounds = [int(number) for number in re.search(r"rounds +(\d+) +(\d+)", text).groups()]
        self.assertEqual([sum(int(row[column]) for row in rows) for column in (1, 2)], rounds)
        self.assertGreater(min(rounds), 0)

    def losses(self, text):
        rows = re.findall(r"^  (.*addl) +(\d) CPUs? +[1-9]\d* +(\d+) ", text, re.MULTILINE)
        return {(instruction, int(cpus)): int(lost) for instruction, cpus, lost in rows}

    def test_nothing_that_x86_forbids_is_seen(self):
        experiments = self.experiments("milliseconds=60", cpus=3)
        for title in self.FORBIDDEN:
            self.check_outcomes(title, experiments[title])
        losses = self.losses(experiments["Increment"])
        self.assertEqual("No loss showed" in experiments["Increment"], losses.pop(("addl", 2)) == 0)
        self.assertEqual(losses, {("addl", 1): 0, ("lock addl", 1): 0, ("lock addl", 2): 0})

    def test_one_cpu_says_what_it_cannot_show(self):
        experiments = self.experiments("milliseconds=60", cpus=1)
        for title in self.FORBIDDEN:
            self.assertIn(f"needs --cpus {3 if title == 'Causality' else 2}", experiments[title])
        self.assertIn("needs --cpus 2", experiments["Increment"])
        self.assertEqual(self.losses(experiments["Increment"]),
                         {("addl", 1): 0, ("lock addl", 1): 0})

    def test_rounds_bound_it_too(self):
        experiments = self.experiments("peterson", "rounds=3", "milliseconds=600000", cpus=2)
        self.assertRegex(experiments["Peterson's algorithm"], r"rounds +3 +3$|rounds +3 +3\n")


class Inversion(Measuring):
    def test_the_scenes_are_the_same_on_any_machine(self):
        for cpus in 1, 2, 4:
            output = self.measure("inversion", "holding=2", "busy=4", cpus=cpus)
            charts = re.findall(r"^  (?:high|medium|low) +\d+  (\S+)$", output, re.MULTILINE)
            self.assertEqual(charts, ["------L", "####...", "....LL.",
                                      "--L....", "...####", "LL.....",
                                      "ssss..", "....LL"])
            self.assertEqual(re.findall(r"High (.*) after .* meanwhile: (.*)\.", output),
                             [("got the lock", "low 2, medium 4, high 0"),
                              ("got the lock", "low 2, medium 0, high 0"),
                              ("gave up", "low 0, high 4")])
            self.assertEqual(re.findall(r"at priority (\d+)", output), ["10", "30", "10"])


class LockCosts(Measuring):
    def rows(self, *arguments, cpus):
        """Entries, time, CPU time, switches, sleeps and worst overtaking, by lock and section."""
        output = self.measure("lock_costs", "milliseconds=20", *arguments, cpus=cpus)
        rows = re.findall(r"^(\w+) +(short|long) +([\d. ]+)$", output, re.MULTILINE)
        self.assertEqual([row[:2] for row in rows],
                         [(lock, section) for lock in ("spinning", "sleeping", "adaptive")
                          for section in ("short", "long")])
        return {row[:2]: [float(number) for number in row[2].split()] for row in rows}

    def test_the_figures_agree_with_each_other(self):
        for cpus in 1, 2:
            for (lock, _), figures in self.rows(cpus=cpus).items():
                entries, time, _, switches, sleeps, overtaking = figures
                self.assertGreaterEqual(entries, 4)
                self.assertGreater(time, 0)
                self.assertLessEqual(sleeps, switches)
                self.assertLess(overtaking, entries)
                if lock == "spinning":
                    self.assertEqual(sleeps, 0)

    def test_a_lone_thread_neither_sleeps_nor_is_overtaken(self):
        for figures in self.rows("threads=1", cpus=2).values():
            self.assertEqual(figures[-2:], [0, 0])
