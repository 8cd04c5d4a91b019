"""Picks a lab's editable files out of whatever a student handed in."""
import codecs
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, suppress
from typing import NamedTuple

from .. import cache, encodings, files
from ..status import Failure
from . import entries
from .entries import Allowance, Entry
from .lab import Lab
from .results import Rejected

SOURCE_LIMIT = entries.MIB
DEPTH_LIMIT = 4
TREE_FOLDERS = ("boot/", "build/", "kernel/", "labs/", "lib/", "tests/", "tools/", "user/")
KNOWN_SOLUTION = re.compile(r"(^|/)solutions/(right|wrong)/")
NAMES_LISTED = 8


class Submission(NamedTuple):
    files: dict[str, bytes]
    notes: tuple[str, ...] = ()
    refusal: str = ""     # why it scores nothing
    host_fault: str = ""  # why it cannot be graded now

    def digest(self) -> str:
        return cache.digest(ascii(self).encode())


def clean(content: bytes) -> bytes:
    """The same bytes however the file was saved, so that the score and the tokens are the same."""
    text = encodings.text_of(content)
    text = re.sub(r"\r*\n|\r", "\n", text).rstrip("\n\x1a\0") + "\n"
    return encodings.readable(text.encode()).removeprefix(codecs.BOM_UTF8)


def in_place(lab: Lab) -> Submission:
    return Submission({name: clean(files.read(lab.source_of(name))) for name in lab.files})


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
    notes: list[str] = []
    try:
        with ExitStack() as cleanup:
            allowance = Allowance()
            found = list(opened(given, allowance, cleanup, notes))
            chosen = {name: choose(lab, name, found, allowance) for name in lab.files}
        missing = [name for name in lab.files if not chosen[name]]
        if missing == lab.files:
            raise Rejected(lack(missing, found))
    except Rejected as refusal:
        return Submission({}, tuple(notes), str(refusal))
    except OSError as error:
        return Submission({}, host_fault=f"the submission could not be read: {error}")
    for name in missing:
        notes.append(f"{lack([name], found)} The handout's unfinished file stands in for it.")
        chosen[name] = clean(lab.unsolved(name))
    return Submission(chosen, tuple(notes))


def opened(given: Iterable[Entry], allowance: Allowance, cleanup: ExitStack, notes: list[str],
           depth: int = 0) -> Iterator[Entry]:
    """Puts the members of each archive in its place."""
    given = [entry for entry in given if not entries.is_litter(entry.path)]
    trees = tuple(entry.path.removesuffix("tools/baton") for entry in given
                  if ("/" + entry.path).endswith("/tools/baton"))
    of_baton = tuple(tree + folder for tree in trees for folder in TREE_FOLDERS)
    for entry in given:
        if not entry.open or not entries.is_archive(entry.path) or entry.path.startswith(of_baton):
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


def candidates(lab: Lab, name: str, found: list[Entry]) -> list[Entry]:
    """Browsers and Canvas number a second copy, and Notepad adds an ending."""
    stem = re.escape(os.path.basename(name).removesuffix(".c"))
    pattern = re.compile(rf"(^|/){stem}(-\d+| ?\(\d+\))*\.c(\.txt|\.c)?$", re.IGNORECASE)
    named = [entry for entry in found if entry.open and pattern.search(entry.path)
             and not KNOWN_SOLUTION.search(entry.path)]
    # A copy of the tree has other files of the same name, such as lib/posix/semaphore.c.
    homes = [lab.place_in_tree(name).lower(), *lab.former_names(name)]
    trees = [entry.path[:-len(home)] for entry in named for home in homes
             if ("/" + entry.path.lower()).endswith("/" + home)]
    own_folders = {os.path.dirname(home) for home in homes}
    return [entry for entry in named
            if not any(entry.path.startswith(tree + folder)
                       and os.path.dirname(entry.path[len(tree):].lower()) not in own_folders
                       for tree in trees for folder in TREE_FOLDERS)]


def choose(lab: Lab, name: str, found: list[Entry], allowance: Allowance) -> bytes:
    """Empty if there is none. Equal copies are one, and an untouched one gives way."""
    versions: dict[bytes, str] = {}
    for entry in candidates(lab, name, found):
        content = entry.read(SOURCE_LIMIT)
        allowance.spend("The submission", len(content), 0)
        versions.setdefault(clean(content), entry.path)
        if len(versions) > NAMES_LISTED:
            break
    if len(versions) > 1:
        with suppress(Failure):  # In their own handout, a student may have removed the markers.
            versions.pop(clean(lab.unsolved(name)), None)
    if len(versions) > 1:
        raise Rejected(f"There is more than one {os.path.basename(name)}, and they differ: "
                       f"{listed(list(versions.values()))}. Hand in just one.")
    return next(iter(versions), b"")


def listed(names: list[str]) -> str:
    return ", ".join(names[:NAMES_LISTED]) + ", ..." * (len(names) > NAMES_LISTED)


def lack(missing: list[str], found: list[Entry]) -> str:
    held = [entry.path + " (a link, which is not followed)" * entry.is_link
            for entry in found if entry.open or entry.is_link]
    text = f"The submission has no {' or '.join(map(os.path.basename, missing))}."
    text += f" It holds: {listed(sorted(held))}." if held else ""
    unreadable = any(name.lower().endswith((".rar", ".7z")) for name in held)
    return text + " Only zip and tar archives are opened." * unreadable
