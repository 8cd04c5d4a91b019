"""Works out who holds what, and from when to when, from the calls that threads make."""
import heapq
from collections import defaultdict
from dataclasses import dataclass
from typing import TypeVar

from ..symbols.image import Location
from .buffers import BufferedStore
from .names import Object

OPEN = -1


@dataclass
class Hold:
    thread: int
    object: Object
    is_shared: bool
    site: Location
    start: int
    end: int = OPEN

    def text(self) -> str:
        for_reading = self.is_shared and self.object.kind != "semaphore"
        return self.object.name + " (reading)" * for_reading


Lasting = TypeVar("Lasting", Hold, BufferedStore)


class Holds:
    """A semaphore has no owner, so it counts as held only if the program uses it as a lock: it
    starts above 0, and is signalled by threads that took it. A binary one may also be passed on,
    as from the first reader to the last."""

    def __init__(self) -> None:
        self.all: list[Hold] = []
        self.open: dict[Object, dict[int, list[Hold]]] = defaultdict(dict)
        self.returned: set[Object] = set()
        self.signalled_by_others: set[Object] = set()

    def take(self, hold: Hold) -> None:
        if not hold.is_shared:
            self.end_all(hold.object, hold.start)
        self.open[hold.object].setdefault(hold.thread, []).append(hold)
        self.all.append(hold)

    def end_all(self, held: Object, now: int) -> None:
        for holds in self.open.pop(held, {}).values():
            for hold in holds:
                hold.end = now

    def release(self, thread: int, held: Object, now: int) -> None:
        if own := self.open[held].get(thread):
            own.pop().end = now
            self.returned.add(held)
        elif held.kind == "semaphore":
            self.signalled_by_others.add(held)
            self.end_all(held, now)

    def is_lock(self, held: Object, values: list[int]) -> bool:
        if held.kind != "semaphore":
            return True
        if held in self.signalled_by_others:
            return max(values, default=0) == 1 and held in self.returned
        return held in self.returned or (bool(values) and values[0] > 0)

    def finish(self, end: int, values: dict[Object, list[tuple[int, int]]]) -> list[Hold]:
        locks = {held for held in {hold.object for hold in self.all}
                 if self.is_lock(held, [value for _, value in values.get(held, [])])}
        for held in list(self.open):
            self.end_all(held, end)
        return [hold for hold in self.all if hold.object in locks]


def in_rows(holds: list[Lasting]) -> list[list[Lasting]]:
    """Deals one thread's holds, or its stores, into rows, so that none in a row overlap."""
    rows: list[list[Lasting]] = []
    free: list[int] = []
    busy: list[tuple[int, int]] = []
    for hold in holds:
        while busy and busy[0][0] <= hold.start:
            heapq.heappush(free, heapq.heappop(busy)[1])
        row = heapq.heappop(free) if free else len(rows)
        if row == len(rows):
            rows.append([])
        rows[row].append(hold)
        heapq.heappush(busy, (hold.end, row))
    return rows
