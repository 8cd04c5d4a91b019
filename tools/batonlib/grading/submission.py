"""Makes a submission out of whatever a student handed in: a file, a folder or archives."""
import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import NamedTuple

from .. import cache, files
from ..status import Failure
from . import entries
from .choice import Choice
from .entries import Allowance, Entry
from .lab import PROGRAM_FOLDER, Lab
from .pool import TREE_FOLDERS, Pool, Source, clean, is_named, listed
from .results import Rejected

__all__ = ["Submission", "among", "at", "clean", "in_place", "listed"]

DEPTH_LIMIT = 4
STAND_IN = "The handout's unfinished file stands in for it."


class Submission(NamedTuple):
    files: dict[str, bytes]  # each is compiled: the lab's files, and then the student's helpers
    notes: tuple[str, ...] = ()
    refusal: str = ""     # why there is nothing to grade
    host_fault: str = ""  # why it cannot be graded now
    headers: dict[str, bytes] = {}  # the student's own, and whatever else their files include

    def digest(self) -> str:
        return cache.digest(ascii(self).encode())


def in_place(lab: Lab) -> Submission:
    """The work in the lab's own folder, with the same headers and helpers as if handed in."""
    if lab.is_whole:
        return at(lab, os.path.join(lab.folder, PROGRAM_FOLDER))
    choice = Choice(lab, Pool(lab, list(entries.of_folder(lab.folder)), Allowance()))
    try:
        for name in lab.files:
            choice.take(Source(name, clean(files.read(lab.source_of(name)))), name)
        choice.take_helpers()
    except Rejected as refusal:
        return Submission({}, refusal=str(refusal))
    return Submission(choice.files, headers=choice.headers)


def at(lab: Lab, path: str) -> Submission:
    if os.path.isdir(path):
        return among(lab, entries.of_folder(path))
    if not os.path.isfile(path):
        raise Failure(f"{path}: no such file or folder")
    return among(lab, [entries.of_file(path, name_of_lone_file(lab, os.path.basename(path)))])


def name_of_lone_file(lab: Lab, name: str) -> str:
    """Where one file is wanted and it is itself the submission, it may have any name."""
    is_it = name.lower().endswith(".c") and len(lab.files) == 1
    return os.path.basename(lab.files[0]) if is_it else name


def among(lab: Lab, given: Iterable[Entry]) -> Submission:
    """A lab that names no files gets the student's whole program."""
    notes: list[str] = []
    try:
        with ExitStack() as cleanup:
            allowance = Allowance()
            found = list(opened(given, allowance, cleanup, notes))
            choice = Choice(lab, Pool(lab, found, allowance))
            if lab.files:
                choice.take_lab_files()
                choice.take_helpers()
            else:
                choice.take_program()
        if not set(choice.files) & set(lab.files or choice.files):
            raise Rejected(lack(lab.files or ["C file"], found))
    except Rejected as refusal:
        return Submission({}, tuple(notes), str(refusal))
    except OSError as error:
        return Submission({}, host_fault=f"the submission could not be read: {error}")
    for name in [name for name in lab.files if name not in choice.files]:
        notes.append(f"{lack([name], found)} {STAND_IN}")
        choice.files[name] = clean(lab.unsolved(name))
    in_order = {name: choice.files[name] for name in (*lab.files, *choice.files)}
    return Submission(in_order, (*notes, *choice.notes), headers=choice.headers)


def opened(given: Iterable[Entry], allowance: Allowance, cleanup: ExitStack, notes: list[str],
           depth: int = 0) -> Iterator[Entry]:
    """Puts the members of each archive in its place."""
    given = [entry for entry in given if not entries.is_litter(entry.path)]
    trees = tuple(entry.path.removesuffix("tools/baton") for entry in given
                  if ("/" + entry.path).endswith("/tools/baton"))
    of_baton = tuple(tree + folder for tree in trees for folder in TREE_FOLDERS)
    for entry in given:
        if not entry.open or entry.path.startswith(of_baton) or not (
                entries.is_archive(entry.path) or entries.is_renamed_archive(entry)):
            yield entry
            continue
        try:
            if depth == DEPTH_LIMIT:
                raise Rejected(f"{entry.path} is inside too many other archives.")
            members = entries.of_archive(entry, allowance, cleanup)
        except Rejected as refusal:
            if allowance.size < 0 or allowance.count < 0:
                raise
            notes.append(str(refusal))
            continue
        yield from opened([member._replace(path=f"{entry.path}/{member.path}")
                           for member in members], allowance, cleanup, notes, depth + 1)


def lack(missing: list[str], found: list[Entry]) -> str:
    held = [entry.path + (" (a link, which is not followed)" if entry.is_link
                          else " (empty)" * (entry.size == 0))
            for entry in found if entry.open or entry.is_link]
    names = " or ".join(map(os.path.basename, missing))
    text = f"The submission has no {names}."
    if namesakes := [entry.path for entry in found for name in missing
                     if entry.open and is_named(entry.path, name)]:
        text = (f"The submission has no {names} to grade: {namesakes[0]} is not C as plain text, "
                f"or is not the student's own work for this lab.")
    text += f" It holds: {listed(sorted(held))}." if held else ""
    unreadable = any(name.lower().endswith((".rar", ".7z")) for name in held)
    return text + " Only zip and tar archives are opened." * unreadable
