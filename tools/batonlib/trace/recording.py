"""Decodes the kernel's `trace` records: see docs/host-protocol.md."""
from dataclasses import dataclass, field
from typing import NamedTuple, Optional

SWITCH, START, BLOCK, WAKE, CALL, RETURN, STEP = range(7)  # the host adds the checker's steps
TICK = 100  # nanoseconds
FIELDS = 8


class Event(NamedTuple):
    time: int
    kind: int
    cpu: int
    thread: int
    other: int
    value: Optional[int] = None
    what: int = 0
    object: int = 0
    site: int = 0


class Wait(NamedTuple):
    thread: int
    holder: int
    queue: int
    object: int
    site: int


@dataclass
class Recording:
    cpus: int = 0
    dropped: int = 0
    is_whole: bool = False
    calls: dict[int, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    events: list[Event] = field(default_factory=list)
    waits: dict[int, Wait] = field(default_factory=dict)


def decode_numbers(word: str) -> list[int]:
    numbers, number, shift = [], 0, 0
    for code in word.encode():
        more, digit = divmod(code - ord("0"), 32)
        number, shift = number | digit << shift, shift + 5
        if not more:
            numbers.append(number)
            number = shift = 0
    return numbers


def add_events(events: list[Event], text: str) -> None:
    time = events[-1].time if events else 0
    for word in text.split():
        head, ticks, thread, other, folded, *rest = (decode_numbers(word) + [0] * FIELDS)[:FIELDS]
        time += ticks * TICK
        value = None if not folded else folded // 2 if folded % 2 else -folded // 2
        events.append(Event(time, head % 8, head // 8, thread, other, value, *rest))


def read(records: list[str]) -> Recording:
    recording = Recording()
    for record in records:
        kind, _, text = record.partition(" ")
        if kind == "restart":
            recording = Recording()
        elif kind == "begin":
            recording.cpus, recording.dropped = map(int, text.split())
        elif kind == "call":
            number, name = text.split()
            recording.calls[int(number)] = name
        elif kind == "note":
            recording.notes.append(text)
        elif kind == "events":
            add_events(recording.events, text)
        elif kind == "wait":
            wait = Wait(*map(int, text.split()))
            recording.waits[wait.thread] = wait
        elif kind == "end":
            recording.is_whole = True
    return recording
