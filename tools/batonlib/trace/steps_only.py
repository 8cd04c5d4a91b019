"""A timeline made from a report's steps alone, for `check --kernel`, which records no events."""
import re
from collections.abc import Sequence

from ..symbols.image import Location
from . import CheckedStep
from .timeline import RUNNING, Lane, Span, Step, Timeline

STEP_TIME = 1000  # nanoseconds


def build(checked: Sequence[CheckedStep]) -> Timeline:
    lanes: dict[str, Lane] = {}
    steps = []
    for at, step in enumerate(checked):
        lane = lanes.setdefault(step.label, Lane(len(lanes) + 1, 0, step.label))
        cpu, text = lane.spans[-1].cpu if lane.spans else 0, step.text
        if moved := re.fullmatch(r"\[CPU (\d+)\] (.*)", text):  # said only when it may be new
            cpu, text = int(moved[1]), moved[2]
        if lane.spans and (lane.spans[-1].end, lane.spans[-1].cpu) == (at, cpu):
            lane.spans[-1].end += 1
        else:
            lane.spans.append(Span(at, at + 1, RUNNING, cpu=cpu))
        steps.append(Step(at, lane.id, text, Location(step.function, step.path, step.line)))

    turns = sorted((span.start, span.end, lane.id, span.cpu)
                   for lane in lanes.values() for span in lane.spans)
    cpus = [[turn[:3] for turn in turns if turn[3] == cpu]
            for cpu in range(max(turn[3] for turn in turns) + 1)]
    times = [at * STEP_TIME for at in range(len(steps) + 1)]
    return Timeline(times, len(steps), 0, list(lanes.values()), cpus, [], {}, steps, [])
