"""What the kernel tells of a program's files, and what the user is then told and given."""
import argparse
import os
import shlex
from collections.abc import Callable, Iterable
from typing import NamedTuple, Optional

from . import environment, given_files, out_folder
from .given_files import as_named, in_guest

NAMES_SHOWN = 5
PROGRAM_EXTENSIONS = ("", ".out", ".o", ".exe")
NOT_FILES = ("/dev/", "/proc/", "/sys/", "/bin/", "/usr/bin/")


class Written(NamedTuple):
    size: int
    content: bytearray


class FileRecords:
    """The `file` records of one run: see docs/host-protocol.md."""

    def __init__(self) -> None:
        self.missing: list[str] = []
        self.unknown_programs: set[str] = set()  # those of the missing that exec looked for
        self.folders: list[str] = []
        self.written: dict[str, Written] = {}
        self.arriving: Optional[Written] = None
        self.damaged = False

    def add(self, text: str) -> None:
        try:
            kind, digits, *size = text.split(" ")
            data = bytes.fromhex(digits)
            if kind == "data" and self.arriving:
                self.arriving.content.extend(data)
                return
            path = os.fsdecode(data)
            if not path or "\0" in path or (kind == "wrote" and in_guest(path) == "/"):
                raise ValueError
            if kind == "wrote":
                self.arriving = self.written[as_named(in_guest(path))] = Written(int(size[0]),
                                                                                 bytearray())
            elif kind == "folder":
                self.folders.append(as_named(in_guest(path)))
            elif kind in ("missing", "unknown"):
                self.missing.append(path)
                if kind == "unknown":
                    self.unknown_programs.add(path)
        except (ValueError, IndexError):
            self.damaged, self.arriving = True, None


def shown(path: str) -> str:
    """The program chose the name, so it may hold anything."""
    return shlex.quote(path) if path.isprintable() else ascii(path)


def listed(paths: Iterable[str]) -> str:
    names = list(map(shown, paths))
    more = len(names) - NAMES_SHOWN
    return ", ".join(names[:NAMES_SHOWN]) + f" and {more:,} more" * (more > 0)


def describe(parser: argparse.ArgumentParser) -> None:
    given_files.describe(parser)
    out_folder.describe(parser)
    environment.describe(parser)


class Exchange:
    """The files that go into one run, and those that come out."""

    def __init__(self, options: argparse.Namespace, memory_mib: int) -> None:
        self.given = given_files.collect(options, memory_mib)
        self.members = given_files.members(self.given)
        self.out = None if options.out is None else out_folder.OutFolder(options.out)
        self.targets: list[str] = options.targets
        self.source_folders = [word if os.path.isdir(word) else os.path.dirname(word)
                               for word in options.targets if os.path.exists(word)]
        self.fields: list[dict[str, object]] = []  # for --json
        self.failed = False

    def finish(self, records: FileRecords, were_sent: bool, tell: Callable[[str], None]) -> None:
        """`were_sent` is false if the machine stopped before it could list its files."""
        self.advise(records, tell)
        kept = self.keep(self.out, records, tell) if self.out else {}
        self.fields = [{"path": printable(path), "size": file.size,
                        "kept": printable(kept[path]) if path in kept else None}
                       for path, file in records.written.items()]
        if self.out and (records.damaged or not were_sent):
            tell(f"baton: the kernel did not send all that the program wrote, so files may be "
                 f"missing from {self.out.path}")
        if records.written and not self.out:
            them = "them" if len(records.written) > 1 else "it"
            tell(f"baton: the program wrote {listed(records.written)}; --out DIR keeps {them}")

    def advise(self, records: FileRecords, tell: Callable[[str], None]) -> None:
        found = {}
        for path in records.missing:
            if source := self.source_left_out(path):
                tell(f"baton: there is no {shown(path)}. If that is a program for this one to "
                     f"start, name {shown(source)} too")
            elif in_guest(path) not in self.given and (here := self.find(path)):
                found[path] = here
            if path in records.unknown_programs and path.startswith(".") and not source:
                tell(f"baton: there is no program {shown(path)}. If it is made from one of your "
                     f"files, name that too, and add --name {shown(os.path.basename(path))}=FILE.c")
        if found:
            options = [f"--file {shown(here)}" for here in dict.fromkeys(found.values())]
            tell(f"baton: the program could not open {listed(found)}, which "
                 f"{'exist' if len(found) > 1 else 'exists'} here; add {' '.join(options)}")

    def source_left_out(self, path: str) -> Optional[str]:
        """The file beside those named that a program with this path would be made from."""
        stem, extension = os.path.splitext(os.path.basename(path))
        named = {os.path.abspath(word) for word in self.targets if os.path.isfile(word)}
        beside = [os.path.join(os.path.dirname(word), f"{stem}.c") for word in self.targets
                  if extension in PROGRAM_EXTENSIONS and os.path.isfile(word)]
        return next((source for source in beside
                     if os.path.isfile(source) and os.path.abspath(source) not in named), None)

    def find(self, path: str) -> Optional[str]:
        """What to give to --file, so that the program would find the path. Nothing is read."""
        def exists(here: str) -> bool:
            return os.path.isfile(here) or os.path.isdir(here)

        if exists(path):
            return None if (os.path.abspath(path) + "/").startswith(NOT_FILES) else path
        top = os.path.normpath(path).split("/")[0]
        return next((os.path.join(folder, top) for folder in self.source_folders
                     if top not in ("", "..") and exists(os.path.join(folder, path))), None)

    def keep(self, out: out_folder.OutFolder, records: FileRecords,
             tell: Callable[[str], None]) -> dict[str, str]:
        """Returns where each file went. Those of the start folder have the first pick of names."""
        kept = {}
        for path in sorted({*records.folders, *records.written},
                           key=lambda path: (os.path.isabs(path), path)):
            file = records.written.get(path)
            is_cut = file is not None and len(file.content) != file.size
            self.failed |= is_cut
            try:
                taken = out.keep(path + ".part" * is_cut, bytes(file.content) if file else None)
            except OSError as error:
                tell(f"baton: cannot keep {shown(path)} in {out.path}: {error.strerror}")
                self.failed = True
                continue
            kept[path] = os.path.join(out.path, taken)
            if taken != path.lstrip("/"):
                reason = "only a part of it arrived" if is_cut else "its name is taken"
                tell(f"baton: {shown(path)} is kept as {shown(kept[path])}, since {reason}")
        return kept


def printable(path: str) -> str:
    return os.fsencode(path).decode(errors="replace")
