"""The class as a whole: a table, a page, and whom the instructor must look at."""
import html
import statistics
from typing import NamedTuple, Optional
from urllib.parse import quote

from . import submission
from .lab import Lab
from .results import Result, printable
from .roster import Student

PAGE = """\
<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
body {{ font-family: sans-serif; margin: 2em; }}
table {{ border-collapse: collapse; }}
th, td {{ border-bottom: 1px solid #ccc; padding: 0.3em 0.6em; text-align: left; }}
</style>
<h1>{title}</h1>
<pre>{overview}</pre>
<table>
{rows}
</table>
"""


class Row(NamedTuple):
    student: Student
    result: Optional[Result]  # None while another shard has yet to grade it
    doubt: str = ""           # why it is not known whose it is in the gradebook

    def score(self) -> Optional[float]:
        return self.result.score() if self.result else None

    def shown_score(self) -> str:
        """Empty where there is none, as a gradebook would take anything else for a grade."""
        return "" if self.score() is None else f"{self.score():g}"

    def status(self) -> str:
        return "waiting" if not self.result else "graded" if self.result.is_graded else "not graded"

    def note(self) -> str:
        return " ".join(filter(None, [self.doubt, self.result.note() if self.result else ""]))

    def reason_for_review(self) -> str:
        """Why it has no grade in the gradebook."""
        if not self.result or self.result.is_graded:
            return self.doubt and f"{self.doubt} Its score: {self.shown_score() or 'none yet'}."
        return " ".join([*self.result.message.split(), *self.doubt.split()])

    def reason_for_a_look(self) -> str:
        """Why its grade may say little of the work."""
        if not self.result or self.reason_for_review():
            return ""
        if self.score() == 0 or submission.STAND_IN in self.result.message:
            return f"{self.result.headline()}. {self.result.note()}".strip()
        return ""


def section(heading: str, lines: list[str]) -> list[str]:
    return ["", heading, *(f"  {printable(line)}" for line in lines)] * bool(lines)


def overview(lab: Lab, rows: list[Row]) -> str:
    graded = [row.result for row in rows if row.result and row.result.is_graded]
    lines = [f"{lab.name}: {len(graded)} of {len(rows)} submissions graded."]
    if graded:
        scores = [result.score() or 0 for result in graded]
        lines[0] += (f" Mean {statistics.mean(scores):.1f}, median {statistics.median(scores):g}, "
                     f"of {lab.max_score():g}.")
        width = max(len(test.name) for test in lab.tests)
        lines += [f"  {test.name:{width}}  passed by "
                  f"{sum(test.name not in result.failed() for result in graded)}"
                  for test in lab.tests]
    if waiting := sum(row.result is None for row in rows):
        lines.append(f"{waiting} still to be graded, by other shards.")
    for heading, reason in (("Graded, but worth a look:", Row.reason_for_a_look),
                            ("For review, with no grade in the gradebook:", Row.reason_for_review)):
        lines += section(heading, [f"{row.student.key}: {reason(row)}"
                                   for row in rows if reason(row)])
    return "\n".join(lines)


def table(lab: Lab, rows: list[Row]) -> list[list[str]]:
    lines = [["Student", "ID", "Late", "Status", "Score",
              *(test.name for test in lab.tests), "Note"]]
    for row in rows:
        points = {test.name: f"{test.score():g}" for test in row.result.outcomes
                  } if row.result else {}
        lines.append([row.student.name, row.student.number, "late" * row.student.is_late,
                      row.status(), row.shown_score(),
                      *(points.get(test.name, "") for test in lab.tests), row.note()])
    return lines


def page(lab: Lab, rows: list[Row]) -> bytes:
    headings, *body = [[html.escape(cell) for cell in line] for line in table(lab, rows)]
    for row, cells in zip(rows, body):
        if row.result:
            cells[0] = f'<a href="reports/{quote(row.student.key)}.txt">{cells[0]}</a>'
    lines = ["<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"
             for tag, cells in [("th", headings), *(("td", cells) for cells in body)]]
    return PAGE.format(title=html.escape(lab.title), overview=html.escape(overview(lab, rows)),
                       rows="\n".join(lines)).encode()
