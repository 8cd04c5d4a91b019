"""Carries input, output and reports between a machine and the user, until there is a result."""
import os
import select
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, Optional

from . import screen, status
from .console import Console
from .file_records import FileRecords
from .machine import Machine
from .report import Report
from .target import Target

if TYPE_CHECKING:
    from .symbols.marks import Marks

BOOT_SECONDS = 30  # allowed for the firmware and the kernel's start, beyond any time limit
DUMP_SECONDS = 10  # how long a machine that timed out may stay silent before its dump is given up
ANSWER_SECONDS = 5  # and how long before any other request is
POLL_SECONDS = 0.2
# The guest writes a byte at a time. Waking for each would take a host core away from it.
GATHER_SECONDS = 0.001

RESET = """\
the machine reset before the kernel gave a result.
A CPU resets when it faults and cannot start the handler for that fault or for the next (a triple
fault). The usual causes are a damaged page table, descriptor table or kernel stack. Use --gdb to
step up to it."""
NO_RESULT = "the machine powered off before the kernel gave a result (no completion record)"


class Result(NamedTuple):
    how: str
    number: int = 0

    def exit_status(self) -> int:
        return {"exit": self.number % 256, "signal": status.SIGNALLED + self.number, "stopped": 0,
                "deadlock": status.DEADLOCK, "timeout": status.TIMEOUT}.get(self.how, status.FAILED)

    def describe(self) -> str:
        return {"exit": f"exit status {self.number}", "signal": f"killed by signal {self.number}",
                "timeout": "time-out", "panic": "kernel panic"}.get(self.how, self.how)


def read_waiting(descriptor: int) -> Optional[bytes]:
    """All that a pipe holds now. None at its end."""
    try:
        return os.read(descriptor, 1 << 20) or None
    except BlockingIOError:
        return b""


class Session:
    def __init__(self, machine: Machine, target: Target, console: Console) -> None:
        self.machine = machine
        self.target = target
        self.console = console
        self.ready = False
        self.dumped = False
        self.stopped = False
        self.stop_signal = 0  # set by a signal's handler, to end `run`
        self.interrupts_answered = 0
        self.has_ended = False
        self.result: Optional[Result] = None
        self.reports: list[str] = []
        self.report = Report()
        self.trace_records: list[str] = []
        self.trace_has_begun = False
        self.files = FileRecords()
        self.partial_record = b""
        self.last_record_time = 0.0
        self.marks: Optional["Marks"] = None

    def run(self, timeout: Optional[float] = None) -> Result:
        limit = timeout or float("inf")
        deadline = time.monotonic() + limit + BOOT_SECONDS
        self.serve_until(lambda: self.ready or time.monotonic() > deadline)
        if self.ready:
            deadline = time.monotonic() + limit
            self.serve_until(lambda: time.monotonic() > deadline or self.stop_signal != 0)
        if self.result is None and not self.stopped:
            if self.stop_signal:
                return Result("signal", self.stop_signal)
            return self.time_out(f"{limit:g}")
        return self.result or self.explain_stop()

    def serve_until(self, enough: Callable[[], bool]) -> None:
        while self.result is None and not self.stopped:
            if self.awaits_results() or not enough():
                self.serve()
                continue
            self.receive()  # On a busy host, the machine may have got far ahead of this process.
            if not self.awaits_results():
                break
        if self.result or self.stopped:
            self.print_report()  # A kernel that fails may leave its last report unfinished.

    def awaits_results(self) -> bool:
        """The time that a trace or files take to arrive is not the program's, so no limit cuts it
        short."""
        return ((self.trace_has_begun and not self.dumped or self.files.arriving is not None)
                and time.monotonic() < self.last_record_time + DUMP_SECONDS)

    def time_out(self, seconds: str) -> Result:
        if not self.ready:
            self.say("baton: time-out before the kernel had started")
            return Result("timeout")
        self.say(f"baton: time-out after {seconds} s")
        self.dumped = False
        self.machine.ask_for_dump()
        asked = time.monotonic()
        # A kernel that reports for ever must be given up too.
        self.serve_until(lambda: self.dumped or time.monotonic() > DUMP_SECONDS + min(
            max(asked, self.last_record_time), asked + 2 * DUMP_SECONDS))
        if not self.dumped and self.result is None:
            self.say("baton: the kernel did not answer the request for its threads and locks")
        return Result("timeout")

    def collect_files(self) -> bool:
        """Asks a machine that still runs for the program's files. Returns whether they all came."""
        if self.result is None and self.ready and self.target.bundled:
            self.console.source = None
            self.machine.ask(b"e")
            deadline = time.monotonic() + ANSWER_SECONDS
            self.serve_until(lambda: self.has_ended or time.monotonic() > deadline)
        return self.has_ended or (self.result is not None
                                  and self.result.how in ("exit", "signal", "deadlock"))

    def explain_stop(self) -> Result:
        """With -no-reboot a reset ends QEMU with 0. The power-off port ends it with an odd code."""
        code = self.machine.qemu.wait()
        said = self.machine.log()
        if code == 0 and "terminating on signal" not in said:
            self.say(f"baton: {RESET}")
            return Result("reset")
        if code > 0 and code % 2 and (self.ready or not said):
            self.say(f"baton: {NO_RESULT}")
        else:
            self.say(f"baton: QEMU stopped: {said or f'status {code}'}")
        return Result("error")

    def serve(self) -> None:
        source = self.console.wanted_source() if self.ready else None
        readers = [self.machine.records, self.machine.output] + ([] if source is None else [source])
        writers = [self.machine.input] if self.console.unsent else []
        readable, writable, _ = select.select(readers, writers, [], POLL_SECONDS)
        if source in readable:
            self.console.read_input()
        if writable:
            self.send_input()
        if self.machine.records in readable or self.machine.output in readable:
            time.sleep(GATHER_SECONDS)
            self.receive()

    def send_input(self) -> None:
        try:
            sent = os.write(self.machine.input, self.console.unsent[:65536])
        except BlockingIOError:
            return
        except BrokenPipeError:
            sent = len(self.console.unsent)
        self.console.unsent = self.console.unsent[sent:]

    def receive(self) -> None:
        # Records are read first and acted on last, so all output before one is shown before it.
        records = read_waiting(self.machine.records)
        self.console.show(read_waiting(self.machine.output) or b"")
        self.stopped = records is None
        if records:
            self.last_record_time = time.monotonic()
            *lines, self.partial_record = (self.partial_record + records).split(b"\n")
            for line in lines:
                kind, _, text = os.fsdecode(line).partition(" ")
                self.act_on(kind, text)

    def act_on(self, kind: str, text: str) -> None:
        if kind == "ready":
            self.ready = True
        elif kind == "end":
            self.print_report()
        elif kind == "trace":
            self.trace_records.append(text)
            self.trace_has_begun |= text.startswith("begin")
        elif kind == "file":
            self.files.add(text)
        elif kind == "interrupted":
            self.interrupts_answered += 1
        elif kind == "ended":
            self.has_ended, self.files.arriving = True, None
        elif kind == "dumped":
            self.dumped = True
        elif kind == "done":
            how, _, number = text.partition(" ")
            whole = number.removeprefix("-").isdecimal()
            self.result = self.result or (Result(how, int(number)) if whole else Result("error"))
        else:
            self.report.add(kind, text)

    def print_report(self) -> None:
        report, self.report = self.report, Report()
        text = "\n".join(report.lines)
        if "{" in text:
            from .symbols.marks import Marks
            self.marks = self.marks or Marks(self.target.kernel.symbols, self.target.symbols_of)
            text = self.marks.replace(text, report)
        if report.lines:
            self.say(text)

    def say(self, text: str) -> None:
        self.reports.append(text)
        self.console.report(screen.dress(text, wraps_all=text.startswith("Deadlock")))
