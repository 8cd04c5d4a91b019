"""Tests a lab: right solutions must score in full, wrong ones must fail, and the handout gets 0."""
import io
import os
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from .. import files
from ..status import Failure
from . import patches, reports, submission, workers
from .entries import Entry
from .lab import Lab
from .results import Result
from .submission import Submission
from .whole.grader import grader_for

QUICK_SCHEDULES = 2


class Known(NamedTuple):
    kind: str  # reference, handout, right or wrong
    name: str
    submission: Submission


def files_of(lab: Lab, folder: str, solutions: str) -> dict[str, bytes]:
    if lab.is_whole:
        return {path.removesuffix(patches.ENDING): patches.content(os.path.join(folder, path),
                                                                   solutions)
                for path in files.under(folder)}
    return {file: submission.clean(patches.content(os.path.join(folder, path), solutions))
            for path in files.under(folder) for file in lab.files
            if os.path.basename(path).removesuffix(patches.ENDING) == os.path.basename(file)}


def handed_in(lab: Lab, own: dict[str, bytes]) -> Submission:
    if not lab.is_whole:
        return Submission({name: submission.clean(content) for name, content in own.items()})
    return submission.among(lab, [Entry(name, len(content), partial(io.BytesIO, content))
                                  for name, content in own.items()])


def known_solutions(lab: Lab) -> list[Known]:
    """A solution's folder need hold only the editable files that differ from the reference. A
    whole program stands by itself."""
    reference = submission.in_place(lab)
    known = [Known("reference", "reference", reference),
             Known("handout", "handout", handed_in(lab, lab.starter()))]
    for kind in ("right", "wrong"):
        for top in (os.path.join(folder, "solutions", kind) for folder in lab.folders):
            for name in sorted({path.split("/")[0] for path in files.under(top) if "/" in path}):
                own = files_of(lab, os.path.join(top, name), os.path.dirname(top))
                if not own:
                    raise Failure(f"{top}/{name} holds none of the lab's editable files")
                known.append(Known(kind, name, handed_in(lab, own if lab.is_whole
                                                         else {**reference.files, **own})))
    if strange := sorted(lab.wrong.keys() - {one.name for one in known if one.kind == "wrong"}):
        raise Failure(f'"wrong" names {strange[0]}, which is not in solutions/wrong')
    return known


def complaint(lab: Lab, known: Known, result: Result) -> str:
    if not result.is_graded:
        return "it has no score"
    if known.kind == "handout":
        if result.message or any(test.verdict == "rejected" for test in result.outcomes):
            return "it must build"
        return "it must score 0" if result.score() else ""
    if known.kind != "wrong":
        return "it must pass every test" if result.failed() else ""
    expected = lab.wrong.get(known.name, [])
    if passed := [name for name in expected if name not in result.failed()]:
        return f"it must fail {', '.join(passed)}"
    if "does not compile" in result.message or "does not link" in result.message:
        return "it must compile"
    return "" if result.failed() else "it must fail some test"


def run(lab: Lab, names: Sequence[str], quick: bool, jobs: int, timeout: float) -> bool:
    known = known_solutions(lab)
    for name in names:
        if name not in [one.name for one in known]:
            raise Failure(f"lab {lab.name} has no solution '{name}'. It has: "
                          f"{', '.join(one.name for one in known)}.")
    names = names or ["reference", "handout"] * quick
    known = [one for one in known if one.name in names or not names]
    tests = [test.at_most(QUICK_SCHEDULES) for test in lab.tests]
    grader = grader_for(lab, timeout, tests if quick else lab.tests)
    labels = [one.kind if one.kind == one.name else f"{one.kind}/{one.name}" for one in known]
    faults = 0
    for index, result in workers.grade_all(grader, [one.submission for one in known], jobs):
        fault = complaint(lab, known[index], result)
        failed = ", ".join(test.name for test in result.outcomes
                           if not test.passed and test.verdict != "skipped")
        print(f"{'BAD' if fault else 'ok':4}{labels[index]:{max(map(len, labels))}}  "
              f"{result.headline():>11} {result.seconds:5.1f} s"
              + f"  fails {failed}" * bool(failed) + f"; {fault}" * bool(fault), flush=True)
        if fault and (known[index].kind != "wrong" or result.message):
            print(reports.text(result), flush=True)
        faults += bool(fault)
    print(f"{lab.name}: {len(known) - faults} of {len(known)} known solutions are graded rightly")
    return faults == 0
