"""Writes a timeline as Trace Event JSON, which Perfetto opens."""
import itertools
import json
from collections.abc import Iterator

from ..symbols.marks import describe_location
from . import FORMAT, Run
from .names import as_text
from .timeline import RUNNING, WAITING, Lane, Timeline

# Tracks that are no process or thread take numbers that none has. Perfetto takes 0 for "none".
CPUS, VALUES, KERNEL, FIRST_TRACK = range(1_000_000_001, 1_000_000_005)

Entry = dict[str, object]


class Writer:
    def __init__(self, timeline: Timeline) -> None:
        self.timeline = timeline
        self.pids = {lane.id: lane.pid or KERNEL for lane in timeline.lanes}
        self.names = {lane.id: lane.name for lane in timeline.lanes}
        self.tracks = itertools.count(FIRST_TRACK)

    def entry(self, phase: str, name: str, pid: int, tid: int, at: int, **more: object) -> Entry:
        return {"ph": phase, "name": name, "pid": pid, "tid": tid,
                "ts": self.timeline.times[at] / 1000, **more}

    def slice(self, name: str, pid: int, tid: int, start: int, end: int, **more: object) -> Entry:
        times = self.timeline.times
        return self.entry("X", name, pid, tid, start, dur=(times[end] - times[start]) / 1000,
                          **more)

    def title(self, kind: str, name: str, pid: int, tid: int) -> Entry:
        return self.entry("M", kind, pid, tid, 0, args={"name": name})

    def lane(self, lane: Lane) -> Iterator[Entry]:
        pid = self.pids[lane.id]
        yield self.title("thread_name", lane.name, pid, lane.id)
        for span in lane.spans:
            name = f"waits for {span.text}" if span.state == WAITING else span.state
            details: Entry = {"cpu": span.cpu} if span.state == RUNNING else {}
            if span.site.function:
                details["in"] = describe_location(span.site)
            yield self.slice(name, pid, lane.id, span.start, span.end, cat=span.state, args=details)
        for row, track in zip(lane.holds, self.tracks):
            yield self.title("thread_name", f"{lane.name} holds", pid, track)
            for hold in row:
                yield self.slice(hold.text(), pid, track, hold.start, hold.end, cat="hold",
                                 args={"thread": lane.id, "in": describe_location(hold.site)})
        for stores, track in zip(lane.buffered, self.tracks):
            yield self.title("thread_name", f"{lane.name} buffers", pid, track)
            for store in stores:
                yield self.slice(store.text, pid, track, store.start, store.end, cat="buffered",
                                 args={"thread": lane.id, "in": describe_location(store.site)})

    def entries(self) -> Iterator[Entry]:
        timeline = self.timeline
        titles = {CPUS: "CPUs", VALUES: "Values", KERNEL: "Kernel"}
        for pid in sorted({CPUS, VALUES, *self.pids.values()}):
            yield self.title("process_name", titles.get(pid, "process"), pid, pid)
        for (cpu, turns), track in zip(enumerate(timeline.cpus), self.tracks):
            yield self.title("thread_name", f"CPU {cpu}", CPUS, track)
            for start, end, thread in turns:
                yield self.slice(self.names.get(thread, f"thread {thread}"), CPUS, track, start,
                                 end, cat="cpu")
        for lane in timeline.lanes:
            yield from self.lane(lane)
        for number, arrow in enumerate(timeline.arrows, 1):
            yield self.entry("s", "wakes", self.pids[arrow.waker], arrow.waker, arrow.start,
                             cat="wake", id=number)
            yield self.entry("f", "wakes", self.pids[arrow.woken], arrow.woken, arrow.end,
                             cat="wake", id=number, bp="e")
        for counted, values in timeline.values.items():
            for at, value in values:
                yield self.entry("C", counted.name, VALUES, VALUES, at, args={"value": value})
        for step in timeline.steps:
            if step.thread in self.pids:
                yield self.entry("i", step.text, self.pids[step.thread], step.thread, step.at,
                                 cat="step", s="t", args={"in": describe_location(step.site)})
        if timeline.dropped:
            yield self.entry("i", f"{timeline.dropped} earlier events were dropped", CPUS, CPUS, 0,
                             cat="dropped", s="g")


def render(timeline: Timeline, title: str, run: Run) -> str:
    about = {"format": FORMAT, "command": run.command, "target": as_text(title),
             "outcome": run.outcome, "events": timeline.events, "dropped": timeline.dropped}
    entries = ",\n".join(json.dumps(entry, separators=(",", ":"))
                         for entry in Writer(timeline).entries())
    return f'{{"otherData": {json.dumps(about)},\n"traceEvents": [\n{entries}\n]}}\n'
