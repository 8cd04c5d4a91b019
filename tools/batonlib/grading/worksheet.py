"""Reads Moodle's offline grading worksheet, whose headings are in the language of the site."""
import csv
import re
from typing import Optional

from .. import files
from ..status import Failure
from . import tables

PARTICIPANT = re.compile(r"[^\d,;\t|:]*?(\d+)")
NUMBER = re.compile(r"\d+([.,]\d+)?([eE][-+]?\d{1,2})?")
# Ahead of the grade come the identifier, a name or other details, and the status.
FIRST_GRADE_COLUMN = 2


def participant(row: list[str]) -> str:
    found = PARTICIPANT.fullmatch(row[0].strip()) if len(row) > 1 else None
    return str(int(found[1])) if found else ""


def number(cell: str) -> Optional[float]:
    return float(cell.replace(",", ".")) if NUMBER.fullmatch(cell.strip()) else None


class Worksheet:
    def __init__(self, path: str, grade_heading: Optional[str]) -> None:
        self.path = path
        try:
            rows = max(map(tidy, tables.readings(files.read(path))),
                       key=lambda rows: sum(len(row) for row in rows if participant(row)))
        except csv.Error as error:
            raise Failure(f"{path} is not a CSV file: {error}") from None
        self.rows = [row for row in rows if participant(row)]
        if not self.rows or rows.index(self.rows[0]) == 0:
            raise Failure(f"{path} is not a Moodle grading worksheet. That is a CSV file with a "
                          f"row of headings, and then rows that start with `Participant N`.")
        above = rows[:rows.index(self.rows[0])]
        self.headings = max(([cell.strip() for cell in row] for row in reversed(above)),
                            key=lambda row: sum(map(bool, row)))
        for row in self.rows:
            if "".join(row[len(self.headings):]).strip():
                raise Failure(f"{path}: the row of {row[0]} has more cells than there are headings")
            row[0] = row[0].strip()
            row[:] = (row + [""] * len(self.headings))[:len(self.headings)]
        self.column = self.grade_column(grade_heading)
        self.top_column = next((column for column, cell in enumerate(self.headings)
                                if cell.casefold() == "maximum grade"), self.column + 1)

    def maximum(self, column: int) -> Optional[float]:
        """The column's value, if it is one positive number all the way down."""
        values = {number(cell) for row in self.rows for cell in row[column:column + 1]}
        return values.pop() or None if len(values) == 1 else None

    def grade_column(self, heading: Optional[str]) -> int:
        """In any language, the grade comes just before the maximum grade."""
        folded = [cell.casefold() for cell in self.headings]
        if (heading or "grade").casefold() in folded:
            return folded.index((heading or "grade").casefold())
        fitting = [column for column in range(FIRST_GRADE_COLUMN, len(folded))
                   if self.maximum(column + 1) and not self.maximum(column - 1)
                   and all(number(row[column].strip() or "0") is not None for row in self.rows)]
        if heading is None and len(fitting) == 1:
            return fitting[0]
        raise Failure(f"{self.path}: name the column for the grades with --grade-column. The "
                      f"headings are: {', '.join(self.headings)}")

    def top_grade(self, otherwise: float) -> float:
        if self.top_column == len(self.headings):
            return otherwise
        if top := self.maximum(self.top_column):
            return top
        cells = [row[self.top_column] for row in self.rows]
        odd = min(self.rows, key=lambda row: (bool(number(row[self.top_column])),
                                              cells.count(row[self.top_column])))
        raise Failure(f"{self.path}: '{self.headings[self.top_column]}' must be the maximum grade, "
                      f"the same number in every row, but {odd[0]} has '{odd[self.top_column]}'")

    def scaled(self, score: float, max_score: float) -> str:
        """To the worksheet's maximum, and with its decimal mark."""
        point = "," if "," in "".join(self.rows[0][self.top_column:][:1]) else "."
        return f"{score * self.top_grade(max_score) / (max_score or 1):.2f}".replace(".", point)


def tidy(rows: list[list[str]]) -> list[list[str]]:
    """Undoes what a spreadsheet may do: empty rows, a margin, and a moved identifier."""
    rows = [row for row in rows if "".join(row).strip()]
    filled = [column for row in rows for column, cell in enumerate(row) if cell.strip()] or [0]
    margins = slice(min(filled), max(filled) + 1)
    rows = [row[margins] for row in rows]
    first = next((column for row in rows for column, cell in enumerate(row)
                  if cell.strip().casefold() == "identifier"), 0)
    return [row[first:first + 1] + row[:first] + row[first + 1:] for row in rows]
