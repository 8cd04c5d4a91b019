"""What a report says of a mistake, what it must not say, and how it fits the screen."""
import os
import pty
import re
import signal
import subprocess
import termios

from harness import BatonTest, Terminal, fixture

PROGRAM = fixture("mistakes.c")
FOR_EVER = ("--schedules", "1000000000")


class ReportTest(BatonTest):
    def report(self, case, *options, command="check", status=1, **environment):
        text = self.baton(command, PROGRAM, "-w", *options, "--", case, status=status,
                          **{"COLUMNS": "", **environment})[1]
        rows = [row for row in text.splitlines() if "--replay" not in row]
        if "--verbose" not in options and status != 0:
            self.assertLessEqual(len(rows), 45, text)
            self.assertLessEqual(max(map(len, rows)), int(environment.get("COLUMNS", 100)), text)
        return text

    def advice(self, *words, **more):
        """The cause and the remedy, unwrapped."""
        text = self.report(*words, **more)
        return " ".join(" ".join(re.findall(r"^(?:Cause|Remedy):.*(?:\n    .*)*", text,
                                            re.MULTILINE)).split())


class Causes(ReportTest):
    def test_fork_copied_it(self):
        self.assertRegex(self.advice("copied_semaphore"), "fork copied go.*MAP_SHARED")
        self.assertIn("fork copied items", self.advice("copied_flag"))
        self.assertIn("fork copied go", self.advice("copied_semaphore", command="run", status=123))
        self.assertEqual(self.advice("too_few_posts"), "")

    def test_a_signal_before_the_wait(self):
        self.assertRegex(self.advice("early_signal"), "signal came before the wait.*flag")
        self.assertEqual(self.advice("too_few_items"), "")

    def test_if_for_while(self):
        self.assertRegex(self.advice("stolen_item"), "not test items again.* changed it.*`while`")
        self.assertRegex(self.advice("lone_if"), "not test items again after a spurious.*`while`")
        self.assertEqual(self.advice("harmless_if", "--no-spurious"), "")

    def test_two_locks_in_both_orders(self):
        self.assertRegex(self.advice("both_orders"),
                         r"both orders: thread 3 \(main\) has lock and wants other.*one order")
        report = self.report("cycle_of_signals")
        self.assertIn("The cycle:", report)
        self.assertNotIn("Cause", report)

    def test_an_unlock_by_another_thread(self):
        wanted = r"held by thread 4 \(call\), which has ended, since keep_lock.*use a semaphore"
        self.assertRegex(self.advice("foreign_unlock"), wanted)
        warning = self.report("foreign_unlock", command="run", status=0)
        self.assertIn("use a semaphore", warning)
        self.assertEqual(set(re.findall(r"\((\w+\.[ch]):", warning)), {"mistakes.c"})
        self.assertEqual(self.advice("second_unlock"),
                         "Cause: it has unlocked that mutex already, and has not locked it since.")

    def test_a_lock_that_is_kept(self):
        self.assertIn("thread 4 (call) ended, and never let go of", self.advice("ended_holder"))
        self.assertIn("keeps lock while it waits for semaphore go", self.advice("wait_inside"))
        self.assertRegex(self.report("relock"), r"holds itself.\nCause: .* lock a second time")

    def test_a_pointer_to_the_loop_counter(self):
        self.assertIn("a variable of its own", self.advice("loop_counter"))
        self.assertNotIn("Remedy", self.advice("changed_local"))

    def test_who_freed_it(self):
        self.assertRegex(self.report("use_after_free"), r"freed by process 3, in use_after_free")


class Truth(ReportTest):
    def test_only_a_lock_is_held(self):
        self.assertEqual(re.findall("holding (.*)", self.report("signal_is_not_held")),
                         ["no lock"] * 2)
        self.assertIn("holding go", self.report("semaphore_is_held"))

    def test_a_named_semaphore_has_its_name(self):
        report = self.report("named", "--verbose")
        for words in ('waits for semaphore "/door"', 'opens semaphore "/door"', 'waits on "/door"'):
            self.assertIn(words, report)

    def test_a_copied_struct_has_no_stale_value(self):
        self.assertRegex(self.report("struct_copy"), r"writes slot\n")

    def test_each_object_has_a_name_of_its_own(self):
        self.assertEqual(re.findall(r"for semaphore (\S+),", self.report("separate_blocks")),
                         [f"mine->bell#{number}" for number in (1, 2, 3)])
        self.assertEqual(re.findall(r"for semaphore (\S+),", self.report("array_of_pointers")),
                         ["mine->bell#1", "mine->bell#2"])

    def test_a_thread_keeps_its_label(self):
        report = self.report("ended_holder")
        self.assertEqual(set(re.findall(r"(?:thread|process) \d+(?: \(\w+\))?", report)),
                         {"thread 3 (main)", "thread 4 (call)"})


class Screen(ReportTest):
    def test_a_crowd_fits_unless_all_is_asked_for(self):
        self.assertNotRegex(self.report("crowd"), "prints|sleeps|creates")
        self.assertIn("and 56 more threads", self.report("crowd", command="run", status=123))
        everything = self.report("crowd", "--verbose")
        self.assertEqual(everything.count("waits for semaphore forks"), 60)
        self.assertIn('prints "diner', everything)

    def test_the_telling_steps(self):
        report = self.baton("check", "bounded_buffer", "--", "if-wait", status=1)[1]
        steps = re.findall(r"^  \w+\.c:\d+ +(.*)", report, re.MULTILINE)
        self.assertEqual([step for step in steps if "buffer" not in step],
                         ["reads *count = 0", "waits on not_empty: blocks", "writes *count = 1",
                          "signals not_empty", "writes *count = 0", "wakes"])
        self.assertLess(len(steps), 12)
        self.assertNotIn("observe.c", report)

    def test_a_narrow_screen(self):
        self.assertIn("Remedy", self.report("both_orders", COLUMNS="72"))

    def on_terminal(self, **environment):
        master, slave = pty.openpty()
        self.addCleanup(os.close, master)
        subprocess.run(["stty", "cols", "70"], stdin=slave, check=True)
        modes = termios.tcgetattr(slave)
        termios.tcsetattr(slave, termios.TCSANOW, [modes[0], 0, *modes[2:]])
        self.start("check", PROGRAM, "-w", "--", "relock", stderr=slave, env={
            **os.environ, "TERM": "xterm", "COLUMNS": "", "NO_COLOR": "", **environment}).wait()
        os.close(slave)
        return os.read(master, 1 << 16).decode()

    def test_a_terminal_has_its_width_and_colour(self):
        self.assertIn("\033[1;31mDeadlock", self.on_terminal())
        plain = self.on_terminal(NO_COLOR="1").rpartition("\033[K")[2]
        self.assertNotIn("\033", plain)
        self.assertIn("Deadlock", plain)
        self.assertLessEqual(max(len(row) for row in plain.splitlines() if "--rep" not in row), 70)

    def test_a_pass_says_what_was_looked_for(self):
        report = self.report("right", "--schedules", "5", status=0)
        self.assertRegex(report, r"Looked for: .*data races.*\n.*asserts nothing")
        self.assertNotIn("races", self.report("right", "--schedules", "5", "--no-races", status=0))

    def test_a_stopped_search_says_how_far_it_came(self):
        report = self.report("right", *FOR_EVER, "--timeout", "3", status=124)
        self.assertRegex(report, r"\Abaton: time-out.*\nNo failure in [\d,]+ schedule.*\n.*\n\Z")
        terminal = Terminal(self, "check", PROGRAM, "-w", *FOR_EVER, "--", "right")
        terminal.expect(r"\] \d+ of")
        terminal.type("\x03")
        terminal.expect(r"No failure in [\d,]+ schedules?, when the search was stopped")
        self.assertEqual(terminal.status(), -signal.SIGINT)
