"""The host's end of COM1: a program's standard streams, or a terminal."""
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Optional

from . import files

ESCAPE = b"\xff"
END_OF_INPUT, TO_OUTPUT, TO_ERROR = b"\x00", b"\x01", b"\x02"

DUMP_KEY, LEAVE_KEY, END_KEY = b"\x14", b"\x1d", b"\x04"  # Ctrl-T, Ctrl-], Ctrl-D


class Left(Exception):
    """The user pressed the key that ends the session."""


class Console:
    """Reads the user's input into `unsent`, and shows what the guest prints."""

    def __init__(self, source: int) -> None:
        self.source: Optional[int] = source
        self.unsent = b""
        self.line_is_open = False

    def wanted_source(self) -> Optional[int]:
        """The descriptor to watch for input now, if any."""
        if self.source is None or in_background(self.source):
            return None
        return self.source

    def read_input(self) -> None:
        assert self.source is not None
        try:
            data = os.read(self.source, 65536)
        except BlockingIOError:
            return
        except OSError:
            data = b""
        if not data:
            self.source = None
        self.unsent += self.encode(data)

    def write(self, descriptor: int, data: bytes) -> None:
        if data:
            files.write_all(descriptor, data)
            if descriptor == 2 or os.isatty(descriptor):
                self.line_is_open = not data.endswith(b"\n")

    def report(self, text: str) -> None:
        files.tell("\n" * self.line_is_open + text)
        self.line_is_open = False

    def encode(self, data: bytes) -> bytes:
        """What to send for this input, which is empty at its end."""
        raise NotImplementedError

    def show(self, data: bytes) -> None:
        raise NotImplementedError


def in_background(descriptor: int) -> bool:
    """A background job that read its terminal would be stopped, though it may want no input."""
    try:
        return os.tcgetpgrp(descriptor) not in (0, os.getpgrp())
    except OSError:
        return False


class Streams(Console):
    def __init__(self, source: int, after_firmware: bool = False) -> None:
        super().__init__(source)
        self.descriptor = None if after_firmware else 1
        self.held = b""

    def wanted_source(self) -> Optional[int]:
        return None if self.unsent else super().wanted_source()

    def encode(self, data: bytes) -> bytes:
        return data.replace(ESCAPE, ESCAPE * 2) if data else ESCAPE + END_OF_INPUT

    def show(self, data: bytes) -> None:
        data, self.held = self.held + data, b""
        while data:
            text, escape, rest = data.partition(ESCAPE)
            code, data = rest[:1], rest[1:]
            if self.descriptor:
                self.write(self.descriptor, text + ESCAPE * (code == ESCAPE))
            if not code:
                self.held = escape
            elif code in (TO_OUTPUT, TO_ERROR):
                self.descriptor = 1 if code == TO_OUTPUT else 2


class Terminal(Console):
    """Reads on even when the guest does not, so that its two keys work on a stuck system."""

    def __init__(self, source: int, ask_for_dump: Callable[[], None]) -> None:
        super().__init__(source)
        self.ask_for_dump = ask_for_dump

    def encode(self, data: bytes) -> bytes:
        if LEAVE_KEY in data:
            raise Left
        if DUMP_KEY in data:
            self.ask_for_dump()
        return data.replace(DUMP_KEY, b"") if data else END_KEY

    def show(self, data: bytes) -> None:
        self.write(1, data)


@contextmanager
def raw_input_mode(descriptor: int) -> Iterator[None]:
    """Passes every key on. Output is still processed, so a report's lines start at the margin."""
    import termios
    import tty
    if not os.isatty(descriptor):
        yield
        return
    saved = termios.tcgetattr(descriptor)
    try:
        tty.setraw(descriptor, termios.TCSADRAIN)
        raw = termios.tcgetattr(descriptor)
        raw[tty.OFLAG] = saved[tty.OFLAG]
        termios.tcsetattr(descriptor, termios.TCSADRAIN, raw)
        yield
    finally:
        try:
            termios.tcsetattr(descriptor, termios.TCSADRAIN, saved)
        except termios.error:
            pass  # The terminal has hung up.


class Silence(Streams):
    """For one of many machines that run at once: nothing is shown as it comes."""

    def __init__(self) -> None:
        super().__init__(0)
        self.source = None

    def show(self, data: bytes) -> None:
        pass

    def report(self, text: str) -> None:
        pass
