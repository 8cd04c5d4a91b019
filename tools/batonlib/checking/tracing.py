"""check --trace: hands the reported schedule to the trace."""
import argparse
import re

from .. import files, trace
from .findings import Finding, Summary


def steps_of(finding: Finding) -> list[trace.CheckedStep]:
    steps = []
    for step, place in zip(finding.steps, finding.places):
        if not step.actor:
            continue
        label = finding.actors[step.actor]
        numbered = re.match(r"(?:thread|process) (\d+)", label)
        steps.append(trace.CheckedStep(step.time, int(numbered[1]) if numbered else 0, label,
                                       step.text, *(place or ("", "", 0))))
    return steps


def save(options: argparse.Namespace, summary: Summary) -> None:
    if options.trace is None or summary.target is None:
        return
    shown = summary.bug()
    if options.replay is not None and summary.findings:
        shown = summary.findings[0]
    if options.kernel and not (shown and shown.steps):
        files.tell(f"baton: there are no steps to show, so {options.trace} was not written")
        return
    outcome = summary.verdict
    if outcome == "pass":
        outcome = "ended well" if shown else "no failure found; this is the last schedule tried"
    trace.save(options, summary.target, summary.trace_records,
               trace.Run("check", outcome, summary.verdict != "pass",
                         shown.lines if shown else summary.notes, steps_of(shown) if shown else []))
