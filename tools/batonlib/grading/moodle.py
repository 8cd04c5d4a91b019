"""Finds the rows of Moodle's worksheet that a submission belongs to, and fills them in."""
import html
import re
from collections import Counter
from typing import Optional

from . import identity, tables
from .results import Result
from .roster import Student
from .summary import Row
from .worksheet import FIRST_GRADE_COLUMN, Worksheet, number, participant

GROUP_HEADING = re.compile(r"gro[eu]pe?|grupp?[aeo]?|skupina|группа|小组|グループ")
FEEDBACK_HEADINGS = ("feedback", "kommentar|commentaire|coment[aá]rio|commenti|komentar|opmerking"
                                 "|отзыв|反馈|评语|フィードバック")
# The feedback ends with the grade, so a later run can tell whether the teacher changed either.
OWN_FEEDBACK = re.compile(r"Automatic tests: .* Grade: ([\d.,]+)", re.DOTALL)


def feedback(result: Result, grade: str) -> str:
    """Moodle shows it as HTML."""
    lost = [f"Failed {test.name}: {test.rule}" for test in result.outcomes
            if not test.passed and test.verdict not in ("rejected", "skipped")]
    if untried := [test.name for test in result.outcomes if test.verdict == "skipped"]:
        lost.append(f"Not run: {', '.join(untried)}.")
    parts = [f"Automatic tests: {result.headline()} points.", result.note(), *lost]
    return html.escape(" ".join(filter(None, [*parts, f"Grade: {grade}"])), quote=False)


class Gradebook:
    def __init__(self, sheet: Worksheet, students: list[Student]) -> None:
        self.sheet = sheet
        self.group_column = self.find_groups(students)
        self.feedback_column = next(
            (column for pattern in FEEDBACK_HEADINGS for column, cell in enumerate(sheet.headings)
             if column != sheet.column and re.search(pattern, cell.casefold())), None)
        self.places = {student.key: self.members(student) or self.own_rows(student)
                       for student in students}
        self.claims = Counter(place for places in self.places.values() for place in places)

    def find_groups(self, students: list[Student]) -> Optional[int]:
        """In an unknown language, it is the column before the grades with the folders' names."""
        folded = [cell.casefold() for cell in self.sheet.headings]
        for column, heading in enumerate(folded):
            if GROUP_HEADING.fullmatch(heading):
                return column
        names = {identity.as_folder(student.name) for student in students}
        count, column = max(
            ((len(names & {identity.as_folder(row[column]) for row in self.sheet.rows}), column)
             for column in range(FIRST_GRADE_COLUMN, self.sheet.column)), default=(0, 0))
        return column if count and "full name" not in folded[column] else None

    def group_of(self, row: list[str]) -> str:
        return "" if self.group_column is None else row[self.group_column].strip()

    def members(self, student: Student) -> list[int]:
        """A group's folder has the group's number, which is no participant's."""
        name = identity.as_folder(student.name)
        places = [place for place, row in enumerate(self.sheet.rows)
                  if name and identity.as_folder(self.group_of(row)) == name]
        return places * (len({self.group_of(self.sheet.rows[place]) for place in places}) == 1)

    def numbered(self, student: Student) -> list[int]:
        return [place for place, row in enumerate(self.sheet.rows)
                if participant(row) == student.number]

    def own_rows(self, student: Student) -> list[int]:
        return [place for place in self.numbered(student)
                if any(identity.same_person(student.name, name)
                       for name in self.names_in(self.sheet.rows[place]))]

    def names_in(self, row: list[str]) -> list[str]:
        """With blind marking a folder is called Participant. Older versions of Moodle give each
        member of a group a folder, with the group's name before their own."""
        cells = [cell for column, cell in enumerate(row) if column not in (0, self.group_column)]
        return [row[0].rstrip("0123456789"), *cells, *map(" ".join, zip(cells, cells[1:])),
                *(f"{self.group_of(row)} {cell}" for cell in cells if identity.words_of(cell))]

    def doubts(self, students: list[Student]) -> dict[str, str]:
        """Why a score must stay out, by the student's key."""
        return {student.key: doubt for student in students if (doubt := self.doubt(student))}

    def doubt(self, student: Student) -> str:
        if shared := [place for place in self.places[student.key] if self.claims[place] > 1]:
            return f"Another submission belongs to {self.label(shared[0])} too."
        if self.places[student.key]:
            return ""
        if others := self.numbered(student):
            return (f"The worksheet has {self.label(others[0])} under this number, and not "
                    f"{student.name}. Nor does just one group have that name.")
        return "The worksheet has no such participant or group."

    def label(self, place: int) -> str:
        return " ".join(f"{self.sheet.rows[place][0]} ({self.sheet.rows[place][1]})".split())

    def filled(self, rows: list[Row], max_score: float) -> tuple[bytes, list[str]]:
        """Returns the file, and remarks on the teacher's own grades, which were left."""
        cells = [list(row) for row in self.sheet.rows]
        remarks = ["The worksheet has no column for feedback."] * (self.feedback_column is None)
        for row in rows:
            if row.result and (score := row.score()) is not None and not self.doubt(row.student):
                grade = self.sheet.scaled(score, max_score)
                for place in self.places[row.student.key]:
                    if not self.fill(cells[place], grade, feedback(row.result, grade)):
                        kept = cells[place][self.sheet.column]
                        remarks.append(f"{self.label(place)} keeps the grade that is there, "
                                       f"{kept}. The tests give {grade}.")
        return tables.write_as_is([self.sheet.headings, *cells], "utf-8-sig"), remarks

    def fill(self, row: list[str], grade: str, text: str) -> bool:
        """Writes only in an empty cell, or over what an earlier run wrote."""
        comment = "" if self.feedback_column is None else row[self.feedback_column].strip()
        earlier = OWN_FEEDBACK.fullmatch(comment)
        present = row[self.sheet.column].strip()
        if present in ("", "-") or earlier and number(present) == number(earlier[1]):
            row[self.sheet.column] = grade
        elif number(present) != number(grade):
            return False
        if self.feedback_column is not None and (earlier or not comment):
            row[self.feedback_column] = text
        return True
