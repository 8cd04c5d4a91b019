"""Writes a file for Canvas's gradebook, checked against an export of it if there is one."""
import csv
from typing import Optional

from .. import files
from ..status import Failure
from . import identity, tables
from .roster import Student
from .summary import Row

NAME_HEADINGS = ("student", "lastname", "firstname")


def read_export(path: str) -> dict[str, str]:
    """The name that belongs to each id."""
    try:
        readings = tables.readings(files.read(path))
    except csv.Error as error:
        raise Failure(f"{path} is not a CSV file: {error}") from None
    for rows in readings:
        for start, row in enumerate(rows, 1):
            headings = [cell.strip().casefold() for cell in row]
            if "id" in headings and set(headings) & set(NAME_HEADINGS):
                lines = [dict(zip(headings, map(str.strip, row))) for row in rows[start:]]
                return {line["id"].removesuffix(".0"):
                        ", ".join(filter(None, map(line.get, NAME_HEADINGS)))
                        for line in lines if line.get("id")}
    raise Failure(f"{path} is not an export of Canvas's gradebook. That is a CSV file with the "
                  f"columns Student and ID.")


class Gradebook:
    def __init__(self, export: Optional[str], assignment: str) -> None:
        self.names = read_export(export) if export else None
        self.assignment = assignment

    def doubts(self, students: list[Student]) -> dict[str, str]:
        """Why a score must stay out, by the student's key. Canvas would go by the id alone."""
        return {student.key: doubt for student in students if (doubt := self.doubt(student))}

    def doubt(self, student: Student) -> str:
        if self.names is None:
            return student.doubt
        if student.number not in self.names:
            return f"The gradebook has no id {student.number}."
        name = self.names[student.number]
        return "" if identity.same_person(student.name, name) else (
            f"In the gradebook, id {student.number} is {name}, and not {student.name}.")

    def filled(self, rows: list[Row], max_score: float) -> tuple[bytes, list[str]]:
        """Canvas would erase a grade for an empty cell, so only scores have rows."""
        return tables.write([
            ["Student", "ID", "Section", self.assignment],
            ["Points Possible", "", "", f"{max_score:g}"],
            *([(self.names or {}).get(row.student.number, row.student.name), row.student.number,
               "", row.shown_score()]
              for row in rows if row.score() is not None and not self.doubt(row.student))]), []
