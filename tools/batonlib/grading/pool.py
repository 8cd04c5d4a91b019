"""The student's own sources among all that was handed in, which may be a whole copy of Baton."""
import codecs
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from .. import encodings, paths
from . import entries
from .entries import Allowance, Entry
from .lab import Lab
from .results import Rejected

SOURCE_LIMIT = entries.MIB
NAMES_LISTED = 8
TREE_FOLDERS = ("boot/", "build/", "kernel/", "labs/", "lib/", "tests/", "tools/", "user/")
# A lab's known solutions, an editor's hidden folders, and what CMake tries the compiler on.
NOT_WORK = re.compile(r"(^|/)(solutions/(right|wrong)|\.\w[^/]*|CMakeFiles)/")
NOT_TEXT = re.compile(rb"\s*(\{\\rtf|%PDF|<(!doctype|html|\?xml)|$)|[^\0]{0,20}\0", re.IGNORECASE)
BACKUP = re.compile(r"(?<![a-z])(old|backups?|bak|orig|original)(?![a-z])", re.IGNORECASE)


class Source(NamedTuple):
    path: str
    text: bytes


def clean(content: bytes) -> bytes:
    """The same bytes however the file was saved, so that the score and the tokens are the same."""
    text = encodings.text_of(content)
    text = re.sub(r"\r*\n|\r", "\n", text).rstrip("\n\x1a\0") + "\n"
    return encodings.readable(text.encode()).removeprefix(codecs.BOM_UTF8)


def listed(names: list[str]) -> str:
    return ", ".join(names[:NAMES_LISTED]) + ", ..." * (len(names) > NAMES_LISTED)


def ends_with(path: str, tail: str) -> bool:
    return ("/" + path.lower()).endswith("/" + tail.lower())


def is_named(path: str, name: str) -> bool:
    """Browsers and Canvas number a second copy, and Notepad adds an ending."""
    stem, ending = (re.escape(part) for part in os.path.splitext(os.path.basename(name)))
    return bool(re.fullmatch(rf"{stem}(-\d+| ?\(\d+\))*{ending}(\.txt|{ending})?",
                             os.path.basename(path), re.IGNORECASE))


def distinct(sources: Iterable[Source]) -> list[Source]:
    """Equal copies are one, and the shortest path stands for them."""
    first: dict[bytes, Source] = {}
    for source in sorted(sources, key=lambda source: (len(source.path), source.path)):
        first.setdefault(source.text, source)
    return list(first.values())


def current(sources: list[Source]) -> list[Source]:
    """Without those that are marked as backups, like old/a.c or a_old.c, if others remain."""
    marks = [len(BACKUP.findall(source.path)) for source in sources]
    return [source for source, count in zip(sources, marks) if count == min(marks)]


def the_one(sources: list[Source], what: str) -> Source:
    left = current(distinct(sources))
    if len(left) > 1:
        raise Rejected(f"There is more than one {what}, and they differ: "
                       f"{listed(sorted(source.path for source in left))}. Hand in just one.")
    return left[0]


def other_handouts(lab: Lab, found: list[Entry]) -> tuple[str, ...]:
    """The kernel folders of other labs' handouts, in which this lab comes solved."""
    marks = [parts for entry in found
             if (parts := re.fullmatch(r"(.*/|)labs/([^/]+)/originals\.json", entry.path))]
    own = {parts[1] for parts in marks if parts[2] == lab.name}
    return tuple(parts[1] + "kernel/" for parts in marks if parts[1] not in own)


def own_entries(lab: Lab, found: list[Entry]) -> list[Entry]:
    homes = [home for name in lab.files
             for home in (lab.place_in_tree(name), *lab.former_names(name))]
    folders = tuple({os.path.dirname(home).lower() + "/"
                     for home in homes or [lab.place_in_tree("")]})
    trees = {entry.path[:-len(sign)] for entry in found for sign in (*homes, "tools/baton")
             if ends_with(entry.path, sign)}
    given = {path for test in lab.tests for path in test.paths()}

    def is_batons(path: str) -> bool:
        name = os.path.basename(path)
        if any(path.startswith(tree) and path[len(tree):].startswith(TREE_FOLDERS)
               and not path[len(tree):].lower().startswith(folders) for tree in trees):
            return True
        if any(is_named(path, own) for own in lab.files):
            return False
        return any(ends_with(path, source) for source in given) or lab.is_kernel and any(
            folder + name in paths.MOVED or os.path.exists(paths.source(folder + name))
            for folder in folders)

    solved = other_handouts(lab, found)
    return [entry for entry in found if entry.open and not NOT_WORK.search(entry.path)
            and not entry.path.startswith(solved) and not is_batons(entry.path)]


class Pool:
    """A file is read only when it is asked for."""

    def __init__(self, lab: Lab, found: list[Entry], allowance: Allowance) -> None:
        self.entries, self.allowance = own_entries(lab, found), allowance
        self.texts: dict[Entry, bytes] = {}

    def read(self, entry: Entry) -> bytes:
        if entry not in self.texts:
            content = entry.read(SOURCE_LIMIT)
            self.allowance.spend("The submission", len(content), 0)
            self.texts[entry] = clean(content)
        return self.texts[entry]

    def named(self, name: str) -> list[Source]:
        return [Source(entry.path, self.read(entry)) for entry in self.entries
                if is_named(entry.path, name)]

    def matching(self, pattern: str) -> list[Source]:
        """Those that hold text. These may be mere bystanders, so one that is unreadable is left."""
        found = []
        for entry in self.entries:
            if re.search(pattern, entry.path, re.IGNORECASE) and self.allowance.size >= 0:
                with suppress(Rejected):
                    found.append(Source(entry.path, self.read(entry)))
        self.allowance.spend("The submission", 0, 0)
        return distinct(filter(is_text, found))

    def c_files(self) -> list[Source]:
        return self.matching(r"\.c(\.txt)?$")

    def misnamed_c_files(self) -> list[Source]:
        return [source for source in self.matching(r"(\.(txt|cc|cpp)|(^|/)[^./]+)$")
                if re.match(rb"\s*(#\s*(include|define)|/[*/])", source.text)]


def is_text(source: Source) -> bool:
    return not NOT_TEXT.match(source.text)
