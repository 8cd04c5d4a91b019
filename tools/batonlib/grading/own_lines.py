"""Quotes the student's own lines from a failing schedule, whose steps are mostly the test's."""
import os

from .. import files
from ..checking.findings import Finding

LINES_SHOWN, TEXT_WIDTH = 5, 66


def quoted(finding: Finding, folder: str) -> str:
    """The submission was compiled in `folder`. Steps that bear on the failure are preferred."""
    own = [(step, os.path.realpath(place.path), place.line)
           for step, place in zip(finding.steps, finding.places) if place and place.line
           and place.path.endswith(".c") and os.path.realpath(place.path).startswith(folder + "/")]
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
