"""Runs one test under the checker, and tells the submission's faults from the host's."""
import argparse
import os
import time
from typing import NamedTuple, Optional

from .. import archive, debugger, files, machine
from ..checking import format1, kernel, presentation, search, token, tracing
from ..checking.findings import Finding, Summary
from ..checking.listener import SearchSession
from ..console import Silence, Streams
from ..session import NO_RESULT
from ..status import Failure
from ..target import Target
from . import own_lines
from .lab import Lab, Test
from .results import NotGraded, Outcome, printable

EXPLANATION_LIMIT = 20000


class Viewing(NamedTuple):
    """How a student asks to look at a replay."""
    trace: Optional[str] = None
    gdb: bool = False


def outcome_of(test: Test, verdict: str, explanation: str = "", replay: str = "") -> Outcome:
    if len(explanation) > EXPLANATION_LIMIT:
        half = EXPLANATION_LIMIT // 2
        explanation = f"{explanation[:half]}\n...\n{explanation[-half:]}"
    return Outcome(test.name, test.rule, test.points, test.visibility, verdict == "pass", verdict,
                   printable(explanation), replay)


def notes_of(summary: Summary) -> str:
    return "\n".join(note.removeprefix("baton: ") for note in summary.notes)


def build_of(lab: Lab, target: Target) -> bytes:
    """What a token's schedule depends on, besides the submission."""
    return token.fingerprint([files.read(target.kernel.image)]) if lab.is_kernel else b""


def explore(lab: Lab, test: Test, target: Target, replay: Optional[token.Token],
            deadline: float, viewing: Viewing) -> tuple[str, Summary]:
    """Returns how the machine stopped, and what it found."""
    options = argparse.Namespace(**search.MACHINE)
    if lab.is_kernel:
        options = argparse.Namespace(**kernel.MACHINE, cpus=test.cpus)
    settings: dict[str, object] = {
        "check": 1, "complete": 1, "cpus": options.cpus, "schedules": test.schedules,
        "seed": test.seed, "steps": test.steps, "total": test.total_steps,
        "races": int(test.races), "rules": 1}
    if not lab.is_kernel:
        settings["every_step"] = 1
    if viewing.trace and not lab.is_kernel:  # Recording would change a kernel test's schedule.
        settings["trace"] = 1
    boot = archive.for_boot(target, settings, test.arguments)
    if replay:
        boot = archive.member("replay", " ".join(map(str, replay.schedule)).encode()) + boot
    if (seconds := deadline - time.monotonic()) <= 0:
        return "timeout", Summary("timeout")
    more = kernel.QEMU_OPTIONS * lab.is_kernel + debugger.QEMU_OPTIONS * viewing.gdb
    with machine.start(target, boot, options, more) as running:
        if viewing.gdb:
            return debug(running, target)
        session = SearchSession(running, target, Silence())
        session.serve_until(lambda: time.monotonic() > deadline)
        if session.result is None and not session.stopped:
            return "timeout", Summary("timeout", notes=[f"after {seconds:.0f} s"])
        result = session.result or session.explain_stop()
        return result.how, session.conclude(result)


def debug(running: machine.Machine, target: Target) -> tuple[str, Summary]:
    console = Streams(0)
    console.source = None  # The terminal is gdb's.
    session = SearchSession(running, target, console)
    result = debugger.attach(session, argparse.Namespace(timeout=None))
    if result.how == "stopped":
        raise NotGraded("you left gdb before the schedule had ended")
    return result.how, session.conclude(result)


def explained(lab: Lab, bug: Finding, target: Target) -> str:
    folder = os.path.dirname(target.kernel.symbols if lab.is_kernel else target.own[0].symbols)
    if bug.verdict == "assertion" and not lab.is_kernel:
        bug = own_lines.refocused(bug, folder)
    sentences, _, steps = presentation.explain(bug).partition("\n\n")
    return "\n\n".join(filter(None, [sentences, own_lines.quoted(bug, folder),
                                     steps, *presentation.printed(bug)]))


def run(lab: Lab, test: Test, target: Target, fingerprint: bytes, replay: Optional[token.Token],
        deadline: float, viewing: Viewing = Viewing()) -> Outcome:
    how, summary = explore(lab, test, target, replay, deadline, viewing)
    tracing.save(argparse.Namespace(trace=viewing.trace, replay=replay, kernel=lab.is_kernel,
                                    targets=[lab.name], arguments=[test.name]), summary)
    notes = notes_of(summary)
    if how == "timeout":
        raise NotGraded(f"time-out in test {test.name}, by the host's clock")
    if (bug := summary.bug()) and summary.verdict == bug.verdict:
        found = token.Token(fingerprint, test.races, bug.schedule, build_of(lab, target),
                            format1.format_for(target, replay))
        return outcome_of(test, bug.verdict, explained(lab, bug, target), token.write(found))
    least = 1 if replay or test.total_steps else test.schedules
    if summary.verdict == "pass" and summary.schedules >= least and summary.cut == 0:
        return outcome_of(test, "pass")
    # The kernel itself runs on the student's code, and may fail before any schedule starts.
    if lab.is_kernel and (how != "error" or NO_RESULT in notes):
        return outcome_of(test, "crash", f"The kernel stopped outside the test.\n{notes}")
    if replay:
        raise Failure(notes)
    raise NotGraded(f"test {test.name} could not be run: {notes or how}")
