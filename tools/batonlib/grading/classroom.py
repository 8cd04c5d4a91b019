"""Grades a class into a folder. Each result is kept as it comes, so that a run can be resumed."""
import argparse
import json
import os
from typing import Optional, Union

from .. import files, status
from ..status import Failure
from . import canvas, moodle, reports, results, roster, summary, tables, workers
from .lab import Lab
from .results import Result
from .roster import Student
from .submission import Submission
from .whole.grader import grader_for
from .worksheet import Worksheet

REPORT_WIDTH = "120"

Gradebook = Union[canvas.Gradebook, moodle.Gradebook]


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
    found = roster.read(lab, options.class_path, folder)
    gradebook = gradebook_for(lab, found, options)
    doubts = gradebook.doubts(found.students) if gradebook else {}
    if options.worksheet and len(doubts) == len(found.students):
        key, doubt = min(doubts.items())
        raise Failure(results.printable(f"{options.worksheet} lists none of these students. Is it "
                                        f"for another assignment?\n{key}: {doubt}"))
    for name in found.skipped:
        files.tell(f"baton: skipped {name}, which is not a submission")

    records = Records(lab, folder)
    os.makedirs(folder, exist_ok=True)
    shard, shards = options.shard
    mine = found.students[shard - 1::shards]
    grade_the_rest(lab, mine, records, options)

    # Every shard sums up what there is so far, so the last to finish leaves the whole.
    with files.locked(os.path.join(folder, "results")):
        rows = [summary.Row(student, records.load(student), doubts.get(student.key, ""))
                for student in found.students]
        records.write("summary.csv", tables.write(summary.table(lab, rows), "utf-8-sig"))
        records.write("summary.html", summary.page(lab, rows))
        remarks = ["To get one, run this again with --worksheet and Moodle's worksheet."]
        if gradebook:
            content, remarks = gradebook.filled(rows, lab.max_score())
            records.write("gradebook.csv", content)
    heading = "In gradebook.csv:" if gradebook else "No gradebook.csv was written:"
    files.write_all(1, "\n".join([summary.overview(lab, rows), *summary.section(heading, remarks),
                                  f"\nThe results are in {folder}.\n"]).encode(errors="replace"))
    # With nothing to grade, another run would not help: that student is for review.
    return status.FAILED * any(row.score() is None and not row.student.submission.refusal
                               for row in rows[shard - 1::shards])


def gradebook_for(lab: Lab, found: roster.Roster,
                  options: argparse.Namespace) -> Optional[Gradebook]:
    if options.worksheet and found.source == "folder":
        raise Failure("--worksheet is for a download from Moodle or Canvas, and this is neither")
    if found.source != "moodle":
        return canvas.Gradebook(options.worksheet, options.assignment or lab.title)
    if not options.worksheet:
        return None
    sheet = Worksheet(options.worksheet, options.grade_column)
    sheet.top_grade(lab.max_score())  # Better to fail before the grading than after it.
    return moodle.Gradebook(sheet, found.students)


def for_review(lab: Lab, handed_in: Submission) -> Result:
    """A zero would say that the work is wrong, when it was only not found."""
    message = "\n".join([*handed_in.notes, handed_in.refusal])
    return Result(lab.name, lab.max_score(), [], results.printable(message), is_graded=False)


def grade_the_rest(lab: Lab, students: list[Student], records: Records,
                   options: argparse.Namespace) -> None:
    waiting = [student for student in students
               if not ((result := records.load(student)) and result.is_graded)]
    if kept := len(students) - len(waiting):
        print(f"Kept {kept} of {len(students)} earlier results.", flush=True)
    for student in waiting:
        if student.submission.refusal:
            records.save(student, for_review(lab, student.submission))
    waiting = [student for student in waiting if not student.submission.refusal]
    if not waiting:
        return
    os.environ["COLUMNS"] = REPORT_WIDTH  # The reports are not for this terminal.
    grader = grader_for(lab, options.timeout)
    submissions = [student.submission for student in waiting]
    for index, result in workers.grade_all(grader, submissions, options.jobs):
        records.save(waiting[index], result)
        files.write_all(1, f"{result.headline():>12}  {waiting[index].key}\n".encode())
