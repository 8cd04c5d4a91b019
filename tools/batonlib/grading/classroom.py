"""Grades a class into a folder. Each result is kept as it comes, so that a run can be resumed."""
import argparse
import json
import os
from typing import Optional

from .. import files, status
from ..status import Failure
from . import reports, results, roster, summary, tables, workers
from .grader import Grader
from .lab import Lab
from .results import Result
from .roster import Student
from .worksheet import Worksheet

REPORT_WIDTH = "120"


class Records:
    """A result counts for as long as the lab and the student's files stay the same."""

    def __init__(self, lab: Lab, folder: str) -> None:
        self.folder, self.lab_digest = os.path.abspath(folder), lab.digest()

    def inputs(self, student: Student) -> str:
        return f"{self.lab_digest}-{student.submission.digest()}"

    def write(self, name: str, content: bytes) -> None:
        files.replace(os.path.join(self.folder, name), content)

    def load(self, student: Student) -> Optional[Result]:
        path = os.path.join(self.folder, "results", f"{student.key}.json")
        try:
            fields = json.loads(files.read_if_there(path))
            if fields["format"] > results.FORMAT:
                raise Failure(f"{path} is from a later Baton, so it was left as it is")
            return results.from_json(fields) if fields["inputs"] == self.inputs(student) else None
        except (ValueError, KeyError, TypeError):
            return None

    def save(self, student: Student, result: Result) -> None:
        fields = {"student": student.name, "id": student.number, "late": student.is_late,
                  "inputs": self.inputs(student), **results.to_json(result)}
        self.write(f"reports/{student.key}.txt",
                   f"{student.name}\n\n{reports.text(result, for_student=True)}".encode())
        self.write(f"results/{student.key}.json", (json.dumps(fields, indent=2) + "\n").encode())


def run(lab: Lab, options: argparse.Namespace) -> int:
    folder = options.out or f"{lab.name}-grades"
    if os.path.realpath(folder) == os.path.realpath(options.class_path):
        raise Failure("--out must not be the folder of the submissions")
    worksheet = Worksheet(options.worksheet, options.grade_column) if options.worksheet else None
    found = roster.read(lab, options.class_path, folder)
    if worksheet:
        check_worksheet(worksheet, found, lab)
    for name in found.skipped:
        files.tell(f"baton: skipped {name}, which is not a submission")

    records = Records(lab, folder)
    os.makedirs(folder, exist_ok=True)
    shard, shards = options.shard
    mine = found.students[shard - 1::shards]
    grade_the_rest(lab, mine, records, options)

    # Every shard sums up what there is so far, so the last to finish leaves the whole.
    with files.locked(os.path.join(folder, "results")):
        rows = [summary.Row(student, records.load(student)) for student in found.students]
        records.write("summary.csv", tables.write(summary.table(lab, rows), "utf-8-sig"))
        records.write("summary.html", summary.page(lab, rows))
        gradebook = summary.gradebook(lab, rows, options.assignment or lab.title)
        if worksheet:
            gradebook = worksheet.filled({row.student.number: score for row in rows
                                          if (score := row.score()) is not None}, lab.max_score())
        if worksheet or found.source != "moodle":
            records.write("gradebook.csv", gradebook)
    files.write_all(1, f"{summary.overview(lab, rows)}\nThe results are in {folder}.\n".encode(
        errors="replace"))
    if found.source == "moodle" and not worksheet:
        print("For a gradebook.csv, run this again with --worksheet and Moodle's worksheet.")
    return status.FAILED * any(row.score() is None for row in rows[shard - 1::shards])


def check_worksheet(worksheet: Worksheet, found: roster.Roster, lab: Lab) -> None:
    if found.source != "moodle":
        raise Failure("--worksheet is for a download from Moodle, and this is not one")
    worksheet.top_grade(lab.max_score())
    listed = worksheet.participants()
    absent = [student for student in found.students if student.number not in listed]
    if len(absent) == len(found.students):
        raise Failure(f"{worksheet.path} lists none of these students. Is it for another "
                      f"assignment?")
    for student in absent:
        files.tell(f"baton: {student.name} (participant {student.number}) is not in the "
                   f"worksheet, so will have no grade there")


def grade_the_rest(lab: Lab, students: list[Student], records: Records,
                   options: argparse.Namespace) -> None:
    waiting = [student for student in students
               if not ((result := records.load(student)) and result.is_graded)]
    if kept := len(students) - len(waiting):
        print(f"Kept {kept} of {len(students)} earlier results.", flush=True)
    if not waiting:
        return
    os.environ["COLUMNS"] = REPORT_WIDTH  # The reports are not for this terminal.
    grader = Grader(lab, options.timeout)
    submissions = [student.submission for student in waiting]
    for index, result in workers.grade_all(grader, submissions, options.jobs):
        records.save(waiting[index], result)
        files.write_all(1, f"{result.headline():>12}  {waiting[index].key}\n".encode())
