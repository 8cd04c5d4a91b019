"""What the tests that type at the shell share."""
from harness import BatonTest, Terminal

UP, DOWN, RIGHT, LEFT, HOME, END = (f"\x1b[{letter}" for letter in "ABCDHF")
DELETE, BACKSPACE = "\x1b[3~", "\x7f"


def control(letter):
    return chr(ord(letter) - ord("@"))


class ShellTest(BatonTest):
    """Each test starts at the first prompt of `baton shell SOURCES`."""
    SOURCES = ()

    def setUp(self):
        super().setUp()
        self.terminal = Terminal(self, "shell", *self.SOURCES)
        self.terminal.expect(r"^baton\$ ")
