"""Replays a trace's events into what is drawn. A moment is an index into `Timeline.times`."""
import bisect
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Optional

from ..symbols.image import Location
from . import CheckedStep, operations
from .buffers import BufferedStore, buffered_stores
from .holds import Hold, Holds, in_rows
from .names import INSIDE_KERNEL, INSIDE_LIBRARY, NOWHERE, Names, Object
from .recording import BLOCK, CALL, RETURN, START, STEP, SWITCH, WAKE, Event, Recording

RUNNING, READY, WAITING, SLEEPING = "running", "ready", "waiting", "sleeping"
HANDLER = "starts its handler"  # no system call, so nothing returns
SLEEP = "the end of a sleep"
MINOR_WAITS = (INSIDE_KERNEL, INSIDE_LIBRARY)  # drawn, but no steps


@dataclass
class Span:
    start: int
    end: int
    state: str
    text: str = ""  # what it waits for
    site: Location = NOWHERE
    cpu: int = 0


@dataclass
class Lane:
    id: int
    pid: int
    name: str
    spans: list[Span] = field(default_factory=list)
    holds: list[list[Hold]] = field(default_factory=list)
    buffered: list[list[BufferedStore]] = field(default_factory=list)


@dataclass
class Step:
    at: int
    thread: int
    text: str
    site: Location


class Arrow(NamedTuple):
    start: int
    waker: int
    end: int  # where the woken thread next runs, if it does
    woken: int
    is_minor: bool


class Edge(NamedTuple):
    """Of the wait-for graph."""
    thread: int
    awaited: str
    site: Location
    holders: list[int]
    relation: str


class Timeline(NamedTuple):
    times: list[int]  # nanoseconds from the first event, strictly rising
    events: int
    dropped: int
    lanes: list[Lane]
    cpus: list[list[tuple[int, int, int]]]  # from, to, and the thread
    arrows: list[Arrow]
    values: dict[Object, list[tuple[int, int]]]
    steps: list[Step]
    edges: list[Edge]


class Player:
    """After dropped events it does not know a thread's state until the thread does something."""

    def __init__(self, recording: Recording, names: Names, end: int) -> None:
        self.recording, self.names, self.end = recording, names, end
        self.now = 0
        self.lanes: dict[int, Lane] = {}
        self.on_cpu: dict[int, tuple[int, int]] = {}  # since when, and who
        self.cpus: list[list[tuple[int, int, int]]] = [[] for _ in range(recording.cpus)]
        self.wakes: dict[int, Arrow] = {}  # of threads that have not run since
        # One system call may work on several things.
        self.calls: dict[int, list[tuple[Event, operations.Operation, Step]]] = {}
        self.holds = Holds()
        self.arrows: list[Arrow] = []
        self.values: dict[Object, list[tuple[int, int]]] = defaultdict(list)
        self.steps: list[Step] = []

    def is_shown(self, thread: int) -> bool:
        return thread in self.names.threads

    def state(self, thread: int) -> Optional[str]:
        return self.lanes[thread].spans[-1].state if thread in self.lanes else None

    def become(self, thread: int, state: str, text: str = "", site: Location = NOWHERE,
               cpu: int = 0) -> None:
        if not self.is_shown(thread):
            return
        if thread in self.lanes:
            self.lanes[thread].spans[-1].end = self.now
        else:
            self.lanes[thread] = Lane(thread, self.names.threads[thread].pid,
                                      self.names.label(thread))
        self.lanes[thread].spans.append(Span(self.now, self.end, state, text, site, cpu))

    def add_step(self, thread: int, text: str, site: int = 0) -> Step:
        step = Step(self.now, thread, text, self.names.site(site))
        if self.is_shown(thread):
            self.steps.append(step)
        return step

    def sample(self, number: int, value: Optional[int]) -> None:
        if value is not None and number in self.names.objects:
            values = self.values[self.names.objects[number]]
            if not values or values[-1][1] != value:
                values.append((self.now, value))

    def leave_cpu(self, cpu: int) -> None:
        since, thread = self.on_cpu.pop(cpu)
        if self.is_shown(thread) and since < self.now:
            self.cpus[cpu].append((since, self.now, thread))

    def play(self, event: Event) -> None:
        if event.kind == STEP:
            return
        if event.cpu not in self.on_cpu:
            self.on_cpu[event.cpu] = self.now, event.thread
            if event.kind != SWITCH:
                self.become(event.thread, RUNNING, cpu=event.cpu)
        {SWITCH: self.switch, START: self.start, BLOCK: self.block, WAKE: self.wake,
         CALL: self.call, RETURN: self.end_call}[event.kind](event)

    def switch(self, event: Event) -> None:
        if event.what and event.thread in self.lanes:
            self.lanes[event.thread].spans[-1].end = self.now
            self.add_step(event.thread, "ends")
        elif self.state(event.thread) == RUNNING:
            self.become(event.thread, READY)
        self.leave_cpu(event.cpu)
        self.on_cpu[event.cpu] = self.now, event.other
        self.become(event.other, RUNNING, cpu=event.cpu)
        if event.other in self.wakes:
            self.arrows.append(self.wakes.pop(event.other)._replace(end=self.now))

    def start(self, event: Event) -> None:
        self.become(event.other, READY)
        self.add_step(event.thread, f"starts {self.names.label(event.other)}")

    def block(self, event: Event) -> None:
        awaited = self.names.awaited(event.what, event.object, event.other)
        sleeps = awaited == SLEEP
        self.become(event.thread, SLEEPING if sleeps else WAITING, "" if sleeps else awaited,
                    self.names.site(event.site))
        if awaited not in MINOR_WAITS:
            self.add_step(event.thread, "sleeps" if sleeps else f"must wait for {awaited}",
                          event.site)
        self.sample(event.object, event.value)

    def wake(self, event: Event) -> None:
        lane = self.lanes.get(event.other)
        is_minor = lane is not None and lane.spans[-1].text in MINOR_WAITS
        self.become(event.other, READY)
        if not (event.what and self.is_shown(event.thread) and self.is_shown(event.other)):
            return
        self.wakes[event.other] = Arrow(self.now, event.thread, self.now, event.other, is_minor)
        if not is_minor:
            site = self.calls[event.thread][-1][0].site if event.thread in self.calls else 0
            self.add_step(event.thread, f"wakes {self.names.label(event.other)}", site)

    def call(self, event: Event) -> None:
        name = self.recording.calls[event.what]
        operation = operations.interpret(name, event, self.names)
        step = self.add_step(event.thread, operation.words, event.site)
        if name != "write" and not operation.words.startswith(HANDLER):
            earlier = self.calls.get(event.thread, []) if name == "use" else []
            self.calls[event.thread] = [*earlier, (event, operation, step)]
            self.sample(event.object, event.value)
        if operation.releases:
            self.holds.release(event.thread, self.names.object(operation.releases), self.now)

    def end_call(self, event: Event) -> None:
        calls = self.calls.pop(event.thread, [])
        if calls:
            self.sample(calls[-1][0].object, event.value)
        for _, operation, step in calls:
            if event.other:
                step.text += ", " + operations.FAILURES.get(event.other, "and fails")
            if operations.took(operation, event.other) and self.is_shown(event.thread):
                self.holds.take(Hold(event.thread, self.names.object(operation.takes),
                                     operation.is_shared, step.site, self.now))

    def edges(self, holds: list[Hold]) -> list[Edge]:
        """Also draws the waits that began among the dropped events."""
        edges = []
        lasting = [hold for hold in holds if hold.end == self.end]
        self.now = 0
        for wait in self.recording.waits.values():
            awaited = self.names.awaited(wait.queue, wait.object, wait.holder)
            site, wanted = self.names.site(wait.site), self.names.object(wait.object)
            if wait.thread not in self.lanes:
                self.become(wait.thread, WAITING, awaited, site)
            holders = sorted({hold.thread for hold in lasting if hold.object == wanted})
            relation = ("is" if awaited.startswith("the end of") else "last taken by"
                        if awaited.startswith("semaphore") and not holders else "held by")
            if wait.holder and not holders:
                holders = [wait.holder]
            if awaited.startswith("a condition of"):
                holders = []
            edges.append(Edge(wait.thread, awaited, site, holders, relation))
        return edges


def with_steps(events: list[Event], steps: Sequence[CheckedStep]) -> list[Event]:
    """Puts each step after the last thing that its thread did at that time."""
    times = [event.time for event in events]
    places: list[tuple[tuple[int, int], Event]] = [
        ((index, 0), event) for index, event in enumerate(events)]
    for number, step in enumerate(steps):
        first, last = bisect.bisect_left(times, step.time), bisect.bisect_right(times, step.time)
        own = [index for index in range(first, last) if step.thread ==
               (events[index].other if events[index].kind == SWITCH else events[index].thread)]
        if last > 0:
            places.append(((max(own, default=first - 1), 1 + number),
                           Event(step.time, STEP, 0, step.thread, number)))
    return [event for _, event in sorted(places)]


def rising_times(events: list[Event]) -> list[int]:
    """Events of one instant are set a nanosecond apart, and one more moment ends the trace."""
    times = [0]
    for event in events[1:]:
        times.append(max(event.time - events[0].time, times[-1] + 1))
    return times + [times[-1] + max(times[-1] // 50, 1000)]


def build(recording: Recording, names: Names, checked: Sequence[CheckedStep]) -> Timeline:
    events = with_steps(recording.events, checked) if checked else recording.events
    times = rising_times(events)
    player = Player(recording, names, len(times) - 1)
    for player.now, event in enumerate(events):
        player.play(event)
    player.now = player.end
    player.arrows += player.wakes.values()
    for cpu in list(player.on_cpu):
        player.leave_cpu(cpu)

    holds = player.holds.finish(player.end, player.values)
    edges = player.edges(holds)
    by_thread = defaultdict(list)
    for hold in holds:
        by_thread[hold.thread].append(hold)
    lanes = sorted(player.lanes.values(), key=lambda lane: (lane.pid, lane.id))
    for lane in lanes:
        lane.holds = in_rows(by_thread[lane.id])
    # A long report leaves out the start of its schedule, where the trace's own steps must do.
    steps = [step for step in player.steps if not checked or events[step.at].time < checked[0].time]
    steps += [Step(at, step.thread, step.text, Location(step.function, step.path, step.line))
              for at, event in enumerate(events) if event.kind == STEP
              for step in [checked[event.other]]]
    for lane in lanes if checked else []:
        own = ((step.at, step.text, step.site) for step in steps if step.thread == lane.id)
        lane.buffered = in_rows(buffered_stores(own, player.end))
    return Timeline(times, len(recording.events), recording.dropped, lanes, player.cpus,
                    sorted(player.arrows), dict(sorted(player.values.items())), steps, edges)
