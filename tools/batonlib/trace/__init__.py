"""--trace FILE: turns what the kernel recorded into a page, or into a file for Perfetto."""
import argparse
import os
from collections.abc import Sequence
from typing import NamedTuple

from .. import files
from ..status import Failure
from ..target import Target

FORMAT = 1


class CheckedStep(NamedTuple):
    """One step of the schedule that `check` reported."""
    time: int  # in nanoseconds
    thread: int
    label: str
    text: str
    function: str
    path: str
    line: int


class Run(NamedTuple):
    """What the command knows of the run that was traced."""
    command: str  # "run" or "check"
    outcome: str
    went_wrong: bool
    reports: Sequence[str]
    steps: Sequence[CheckedStep] = ()


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--trace", metavar="FILE",
                        help="write a timeline: .html is a page to open, .json is for Perfetto")


def check_file(options: argparse.Namespace) -> None:
    """Fails before a long run, not after it."""
    path = options.trace
    if path is None:
        return
    if not path.lower().endswith((".html", ".json")):
        raise Failure(f"--trace needs a file name that ends in .html or .json, not '{path}'")
    if options.json and os.path.realpath(options.json) == os.path.realpath(path):
        raise Failure(f"--trace and --json both name {path}")
    existed = os.path.lexists(path)
    write(path, "", "a")
    if not existed:
        os.remove(path)


def write(path: str, text: str, mode: str) -> None:
    try:
        with open(path, mode, encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        raise Failure(f"cannot write {path}: {error.strerror}") from error


def save(options: argparse.Namespace, target: Target, records: list[str], run: Run) -> None:
    if options.trace is None:
        return
    from . import names, page, perfetto, recording, steps_only, timeline
    recorded = recording.read(records)
    if recorded.is_whole:
        drawn = timeline.build(recorded, names.Names(recorded.notes, target), run.steps)
    elif run.steps:
        drawn = steps_only.build(run.steps)
    else:
        files.tell(f"baton: the kernel sent no trace, so {options.trace} was not written")
        return
    if drawn.dropped:
        files.tell(f"baton: the trace has the last {drawn.events:,} events; "
                   f"the {drawn.dropped:,} before them were dropped")
    title = " ".join([*options.targets, *options.arguments])
    render = page.render if options.trace.lower().endswith(".html") else perfetto.render
    write(options.trace, render(drawn, title, run), "w")
