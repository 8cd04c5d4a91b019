"""`baton shell`, through a terminal."""
import re
import signal

from harness import fixture
from shell_harness import BACKSPACE, LEFT, UP, ShellTest, control

PROMPT = r"baton\$ "
CONTROL_A, CONTROL_C, CONTROL_D, CONTROL_T, CONTROL_U, LEAVE = map(control, "ACDTU]")


class Typing(ShellTest):
    def enter(self, keys, answer):
        self.terminal.type(keys + "\r")
        text = self.terminal.expect(answer)
        return text + self.terminal.expect(PROMPT)


class Shell(Typing):
    def ends_with(self, status):
        self.assertEqual(self.terminal.status(), status)
        self.assertEqual(self.terminal.modes(), self.terminal.first_modes)

    def test_editing_and_history(self):
        self.enter(f"nonsense{CONTROL_U}cho acx{BACKSPACE}{LEFT}b{CONTROL_A}e", "^abc$")
        self.enter("echo second", "^second$")
        self.enter(UP + UP + "d", "^abcd$")

    def test_pipes(self):
        self.enter("echo one two three | cat | wc", r"^ *1 +3 +14$")

    def test_a_background_job(self):
        self.enter("sleep 1000 &", r"\n")
        table = ""
        while not (row := re.search(r"^ *(\d+) .*\bsleep\b", table, re.MULTILINE)):
            table = self.enter("ps", r"^.*\bps\b.*\n(?:.*\n)*?(?=baton)")
        self.enter(f"kill {row[1]}", r"\n")
        while re.search(r"^ *\d+ .*\bsleep\b", table, re.MULTILINE):
            table = self.enter("ps", r"^.*\bps\b.*\n(?:.*\n)*?(?=baton)")

    def test_control_c_ends_the_whole_job(self):
        self.terminal.type("sleep 1000 | cat | echo started\r")
        self.terminal.expect("^started$")
        self.terminal.type(CONTROL_C)
        self.terminal.expect(PROMPT)
        self.assertNotRegex(self.enter("ps", r"\d .*\bps\b"), r"\b(cat|sleep)\b")

    def test_a_long_paste_loses_nothing(self):
        self.terminal.type("wc\r")
        self.terminal.type("".join(f"line {n:04} of a paste, forty bytes long.\r"
                                   for n in range(256)) + CONTROL_D)
        self.terminal.expect(r"^ *256 +2048 +10240$")

    def test_lines_typed_before_their_reader_starts(self):
        self.terminal.type(f"wc\rone\rtwo\r{CONTROL_D}")
        self.terminal.expect(r"^ *2 +2 +8$")

    def test_control_t_prints_a_report_at_the_margin(self):
        self.terminal.type(CONTROL_T)
        self.terminal.expect(r"^Threads and locks:\n.* main \(init\.c:\d+\)\n(.*\n)*CPU 1 .*\n")
        self.assertNotRegex(self.terminal.seen, r"[^\r]\n")
        self.enter("echo still here", "^still here$")

    def test_poweroff(self):
        self.terminal.type("poweroff\r")
        self.ends_with(0)

    def test_the_way_out_when_the_guest_reads_nothing(self):
        self.terminal.type("sleep 1000\r" + "x" * 100000 + LEAVE)
        self.ends_with(0)

    def test_a_signal_restores_the_terminal(self):
        self.terminal.process.terminate()
        self.ends_with(128 + signal.SIGTERM)


class ForkBomb(Typing):
    SOURCES = [fixture("fork_bomb.c")]

    def test_the_shell_survives_a_fork_bomb(self):
        self.terminal.type("fork_bomb\r")
        self.terminal.expect("^no more room$")
        self.terminal.type(CONTROL_C)
        self.terminal.expect(PROMPT)
        while "fork_bomb" in self.enter("ps", r"\d .*\bps\b"):
            continue


class Foreground(Typing):
    SOURCES = (fixture("foreground.c"),)

    def test_a_new_process_group_takes_the_terminal(self):
        self.terminal.type("foreground\rx\r")
        self.terminal.expect("^read x")
