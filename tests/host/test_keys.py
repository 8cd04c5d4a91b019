"""Ctrl-C and Ctrl-\\ under `baton run`, and what is kept of a program that is stopped."""
import signal

from harness import BatonTest, Terminal, fixture

STUBBORN = fixture("stubborn.c")
INTERRUPT, QUIT = "\x03", "\x1c"


class Keys(BatonTest):
    def setUp(self):
        super().setUp()
        for number in (signal.SIGINT, signal.SIGQUIT):  # A shell's background job ignores them.
            self.addCleanup(signal.signal, number, signal.signal(number, signal.SIG_DFL))

    def started(self, *words):
        terminal = Terminal(self, "run", *words)
        terminal.expect("^started")
        return terminal

    def expect_log(self):
        self.assertEqual((self.folder / "kept/log").read_text(), "so far")

    def test_a_handler_may_end_the_program_in_its_own_way(self):
        terminal = self.started(STUBBORN, "--", "tidied")
        terminal.type(INTERRUPT)
        terminal.expect("caught\ntidied")
        self.assertEqual(terminal.status(), 7)

    def test_without_a_handler_the_command_dies_of_it(self):
        terminal = self.started(fixture("spin.c"))
        terminal.type(INTERRUPT)
        self.assertEqual(terminal.status(), -signal.SIGINT)

    def test_the_third_ends_a_stubborn_program(self):
        terminal = self.started(STUBBORN, "--out", "kept")
        terminal.type(INTERRUPT)
        self.assertNotIn("third", terminal.expect("caught"))
        terminal.type(INTERRUPT)
        terminal.expect(r"(?s)third one ends it.*caught|caught.*third one ends it")
        terminal.type(INTERRUPT)
        self.assertEqual(terminal.status(), -signal.SIGINT)
        self.expect_log()

    def test_quitting_ends_it_at_once(self):
        terminal = self.started(STUBBORN, "--out", "kept")
        terminal.type(QUIT)
        self.assertEqual(terminal.status(), 128 + signal.SIGQUIT)
        self.expect_log()

    def test_leaving_the_shell_keeps_the_files(self):
        terminal = Terminal(self, "shell", STUBBORN, "--out", "kept")
        terminal.type("stubborn\n")
        terminal.expect("^started")
        terminal.type("\x1d")
        self.assertEqual(terminal.status(), 0)
        self.expect_log()

    def test_a_stuck_kernel_is_stopped(self):
        self.write("a.c", '#include "arch/x86.h"\n#include "debug/report.h"\nvoid test_main(void)\n'
                   '{ clear_interrupt_flag(); report_line("started"); for (;;) {} }')
        terminal = self.started("--kernel", "a.c", "--cpus", "1")
        terminal.type(INTERRUPT)
        self.assertEqual(terminal.status(), -signal.SIGINT)
