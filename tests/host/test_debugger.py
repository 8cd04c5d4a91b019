"""`baton run --gdb`, through a terminal."""
from harness import BatonTest, Terminal, fixture

PROMPT = r"\(gdb\) "


class Debugger(BatonTest):
    def open(self, *words):
        self.terminal = Terminal(self, "run", "--gdb", *words)
        return self.terminal.expect(PROMPT)

    def ask(self, command):
        self.terminal.type(command + "\r")
        return self.terminal.expect(PROMPT)

    def test_a_program_from_main_to_its_end(self):
        self.assertRegex(self.open(fixture("blocked.c")), r"main \(\) at .*blocked\.c:\d+")
        self.ask("break settled")
        self.assertIn("settled (answer=41)", self.ask("continue"))
        self.assertRegex(self.ask("backtrace"), r"#1 .* main \(\)")
        self.assertRegex(self.ask("threads"), r"running .*\n.*blocked .*mutex \w+ <ledger>, held")
        self.assertRegex(self.ask("locks"), r"<ledger>, held by thread \d+: thread \d+ waits")
        self.ask("set variable answer = 99")
        self.ask("tbreak mutex_release")
        self.assertRegex(self.ask("continue"), r"mutex_release .* at .*kernel/sync/mutex\.c")
        self.terminal.type("continue\r")
        self.terminal.expect("ended with status 100")
        self.terminal.type("quit\r")
        self.assertEqual(self.terminal.status(), 100)

    def test_a_kernel_test(self):
        self.assertRegex(self.open("--kernel", fixture("kernel/passes.c")), r"test_main \(\) at")
        self.assertIn("running", self.ask("threads"))

    def test_control_c_stops_the_machine_and_quit_ends_it(self):
        self.open(fixture("spin.c"))
        self.terminal.type("continue\r")
        self.terminal.expect("^started$")
        self.terminal.type("\x03")
        self.assertIn("SIGINT", self.terminal.expect(PROMPT))
        self.terminal.type("quit\r")
        self.assertEqual(self.terminal.status(), 0)
