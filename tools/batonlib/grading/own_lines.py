"""Finds the student's own lines in a failing schedule, whose steps are mostly the test's."""
import copy
import os
from typing import Optional

from .. import files
from ..checking.findings import Finding
from ..symbols.image import Location

LINES_SHOWN, TEXT_WIDTH, STEPS_SHOWN = 5, 66, 30


def is_own(place: Optional[Location], folder: str) -> bool:
    """The submission was compiled in `folder`."""
    return bool(place and place.line and place.path.endswith(".c")
                and os.path.realpath(place.path).startswith(folder + "/"))


def refocused(finding: Finding, folder: str) -> Finding:
    """A test's thread may judge the others by records that the checker does not watch. Then only
    its own steps seem to bear on the failure, and the submission's last ones tell more."""
    own = [number for number, place in enumerate(finding.places) if is_own(place, folder)]
    blamed = {step.actor for step in finding.steps if step.weight}
    if len(blamed) > 1 or all(finding.steps[number].actor in blamed for number in own):
        return finding
    result, shown = copy.copy(finding), own[-STEPS_SHOWN:]
    result.steps = [step._replace(weight=int(number in shown))
                    for number, step in enumerate(finding.steps)]
    return result


def quoted(finding: Finding, folder: str) -> str:
    """Steps that bear on the failure are preferred."""
    own = [(step, os.path.realpath(place.path), place.line)
           for step, place in zip(finding.steps, finding.places) if place and is_own(place, folder)]
    latest_first = reversed([one for one in own if one[0].weight] or own)
    rows = []
    for path, line in list(dict.fromkeys(one[1:] for one in latest_first))[:LINES_SHOWN]:
        text = b"".join(files.read_if_there(path).split(b"\n")[line - 1:line])
        words = " ".join(text.decode(errors="replace").split())
        rows.append((f"{os.path.basename(path)}:{line}",
                     words if len(words) <= TEXT_WIDTH else words[:TEXT_WIDTH - 3] + "..."))
    if not rows:
        return ""
    width = max(len(place) for place, _ in rows)
    return "\n".join(["Your lines that led here, the latest last:",
                      *(f"  {place:{width}}  {words}" for place, words in reversed(rows))])
