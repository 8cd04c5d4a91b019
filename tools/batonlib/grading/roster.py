"""Finds the students in a folder of submissions, or in a download from Canvas or Moodle."""
import os
import re
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from typing import NamedTuple, Optional

from .. import cache
from ..status import Failure
from . import entries, submission
from .entries import Allowance, Entry
from .lab import Lab
from .results import Rejected, printable
from .submission import Submission

CANVAS_NAME = re.compile(
    r"([^/]*?)(_LATE)?_(\d+)_(?:(\d+)_(.+)|((?:text|link)\.html))", re.IGNORECASE | re.DOTALL)
# The folder of those who are in no group has no number.
MOODLE_NAME = re.compile(r"([^/]*?)(?:_(\d+))?_assignsubmission_[a-z]+_?(?:/?(.*))", re.DOTALL)
ENDING = re.compile(r"(?<=.)(\.tar)?\.[a-z0-9]{1,4}$", re.IGNORECASE)
NOT_SUBMISSIONS = (".csv", ".json", ".md", ".xlsx", "thumbs.db", "desktop.ini")
DOWNLOAD_LIMITS = (8192 * entries.MIB, 1_000_000)
KEY_LIMIT = 50


class Student(NamedTuple):
    name: str
    number: str  # Canvas's user id, or Moodle's number for the participant or the group
    is_late: bool = False
    key: str = ""  # names their files among the results
    submission: Submission = Submission({})
    doubt: str = ""  # why the number may be another's


class Roster(NamedTuple):
    source: str  # canvas, moodle or folder
    students: list[Student]
    skipped: list[str]


# Whose is this, and what is its path among their files?
Owner = Optional[tuple[Student, str]]


def canvas_owner(entry: Entry) -> Owner:
    if not (parts := CANVAS_NAME.fullmatch(entry.path)):
        return None
    # In team_1_4021_88317_lab.c, the first number is part of the name.
    doubt = f"The number {parts[3]} may be part of the name, and not an id." * bool(
        len(parts[3]) < 3 and re.match(r"\d{3,}_", parts[5] or ""))
    return Student(parts[1], parts[3], bool(parts[2]), doubt=doubt), parts[5] or parts[6]


def moodle_owner(entry: Entry) -> Owner:
    parts = MOODLE_NAME.fullmatch(entry.path)
    return (Student(parts[1], parts[2] or ""), parts[3]) if parts else None


def folder_owner(entry: Entry) -> Owner:
    top, _, rest = entry.path.partition("/")
    if rest or not entry.open:
        return Student(top, ""), rest or top
    if top.lower().endswith(NOT_SUBMISSIONS):
        return None
    return Student(ENDING.sub("", top), ""), top


OWNERS: dict[str, Callable[[Entry], Owner]] = {
    "moodle": moodle_owner, "canvas": canvas_owner, "folder": folder_owner}


def source_of(found: list[Entry]) -> str:
    tops = {entry.path.partition("/")[0] for entry in found if folder_owner(entry)}
    if any(map(moodle_owner, found)):
        return "moodle"
    named = [parts for parts in map(CANVAS_NAME.fullmatch, tops) if parts]
    # In names such as ada_2025_1_lab.zip and bob_2025_1_lab.zip the numbers are no ids.
    owners = {parts.group(1, 3) for parts in named}
    ids_differ = 2 * len({number for _, number in owners}) > len(owners)
    uploads = {parts.group(3, 4) for parts in named if parts[4]}
    uploads_differ = len(uploads) == len({upload for _, upload in uploads})
    return "canvas" if 2 * len(named) > len(tops) and ids_differ and uploads_differ else "folder"


def unwrapped(lab: Lab, found: list[Entry]) -> list[Entry]:
    """A lone folder around everything is a wrapper, unless it is one student's work."""
    while len({entry.path.partition("/")[0] for entry in found if folder_owner(entry)}) == 1:
        inner = [entry._replace(path=entry.path.partition("/")[2]) for entry in found
                 if "/" in entry.path]
        holders = {entry.path.partition("/")[0] for entry in inner
                   if entries.is_archive(entry.path) or entry.path.lower().endswith(".c")}
        own = {"makefile", *(os.path.basename(name).lower() for name in lab.files)}
        is_class = source_of(inner) != "folder" or (
            len(holders) > 1 and not any(entry.path.lower() in own for entry in inner))
        if source_of(found) != "folder" or not is_class:
            break
        found = inner
    return found


def with_keys(students: list[Student]) -> list[Student]:
    """Keys are safe as file names, and differ even where letter case is ignored."""
    labels = ["-".join(filter(None, student[:2])) for student in students]
    keys = [re.sub(r"[^\w-]+", "_", label).strip("_-")[-KEY_LIMIT:] for label in labels]
    uses = Counter(key.casefold() for key in keys)
    return [student._replace(name=printable(student.name), key=(
        key if key and uses[key.casefold()] == 1
        else f"{key}_{cache.digest(ascii(label).encode())[:8]}"))
        for student, label, key in zip(students, labels, keys)]


def gather(lab: Lab, given: Iterable[Entry]) -> Roster:
    found = unwrapped(lab, [entry for entry in given if not entries.is_litter(entry.path)
                            and entry.path and not entry.path.startswith(".")])
    source = source_of(found)
    work: dict[tuple[str, str], list[Entry]] = {}
    doubts: dict[tuple[str, str], str] = {}
    late, skipped = set(), set()
    for entry in found:
        if not (owner := OWNERS[source](entry)):
            skipped.add(printable(entry.path.partition("/")[0]))
            continue
        student, path = owner
        who = (student.name, student.number)
        if student.is_late:
            late.add(who)
        if student.doubt:
            doubts[who] = student.doubt
        if source == "folder" and path == entry.path:
            path = submission.name_of_lone_file(lab, path)
        work.setdefault(who, []).append(entry._replace(path=path))
    uses = Counter(number for _, number in work if source == "canvas")
    doubts.update({(name, number): f"Another name has the id {number} too."
                   for name, number in work if uses[number] > 1})
    students = [Student(*who, who in late, "", submission.among(lab, work[who]),
                        doubts.get(who, "")) for who in sorted(work)]
    return Roster(source, with_keys(students), sorted(skipped))


def read(lab: Lab, path: str, output: str) -> Roster:
    if not os.path.exists(path):
        raise Failure(f"{path}: no such file or folder")
    with ExitStack() as cleanup:
        if os.path.isdir(path):
            inside = os.path.relpath(os.path.realpath(output), os.path.realpath(path)) + "/"
            found = [entry for entry in entries.of_folder(path)
                     if not (entry.path + "/").startswith(inside)]
        else:
            try:
                found = entries.of_archive(entries.of_file(path, path),
                                           Allowance(*DOWNLOAD_LIMITS), cleanup)
            except Rejected as refusal:
                raise Failure(str(refusal)) from None
        roster = gather(lab, found)
    if not roster.students:
        raise Failure(f"{path} holds no submissions")
    return roster
