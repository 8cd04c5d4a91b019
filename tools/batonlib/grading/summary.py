"""The class as a whole: a table, a page, and a file for the gradebook."""
import html
import statistics
from typing import NamedTuple, Optional
from urllib.parse import quote

from . import tables
from .lab import Lab
from .results import Result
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
NOTE_LIMIT = 200


class Row(NamedTuple):
    student: Student
    result: Optional[Result]  # None while another shard has yet to grade it

    def score(self) -> Optional[float]:
        return self.result.score() if self.result else None

    def shown_score(self) -> str:
        """Empty where there is none, as a gradebook would take anything else for a grade."""
        return "" if self.score() is None else f"{self.score():g}"

    def status(self) -> str:
        return "waiting" if not self.result else "graded" if self.result.is_graded else "not graded"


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
    lines += [f"{row.student.key}: {row.result.message}" for row in rows
              if row.result and not row.result.is_graded]
    if waiting := sum(row.result is None for row in rows):
        lines.append(f"{waiting} still to be graded, by other shards.")
    return "\n".join(lines)


def table(lab: Lab, rows: list[Row]) -> list[list[str]]:
    lines = [["Student", "ID", "Late", "Status", "Score",
              *(test.name for test in lab.tests), "Note"]]
    for row in rows:
        points = {test.name: f"{test.score():g}" for test in row.result.outcomes
                  } if row.result else {}
        note = " ".join(row.result.message.split())[:NOTE_LIMIT] if row.result else ""
        lines.append([row.student.name, row.student.number, "late" * row.student.is_late,
                      row.status(), row.shown_score(),
                      *(points.get(test.name, "") for test in lab.tests), note])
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


def gradebook(lab: Lab, rows: list[Row], assignment: str) -> bytes:
    """Canvas's form. It would erase a grade for an empty cell, so only scores have rows."""
    return tables.write([
        ["Student", "ID", "Section", assignment],
        ["Points Possible", "", "", f"{lab.max_score():g}"],
        *([row.student.name, row.student.number, "", row.shown_score()] for row in rows
          if row.score() is not None)])
