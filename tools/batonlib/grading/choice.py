"""Chooses what to compile from a student's sources: the lab's files, and what those need."""
import os
import posixpath
import re
from contextlib import suppress
from typing import Optional

from .. import files, paths
from ..status import Failure
from . import outline, pool
from .lab import Lab
from .pool import Pool, Source
from .results import Rejected

INCLUDE = re.compile(rb'^([ \t]*#[ \t]*include[ \t]*)(["<])([^">\n\0]{1,200})[">]', re.MULTILINE)
KERNEL_HEADERS = ("kernel", "kernel/released", "lib", "lib/include")
FILE_LIMIT = 100


class Choice:
    """All files are put side by side, so an #include that names a folder is rewritten."""

    def __init__(self, lab: Lab, own: Pool) -> None:
        self.lab, self.own = lab, own
        self.files: dict[str, bytes] = {}    # each is compiled
        self.headers: dict[str, bytes] = {}  # these are only included
        self.names: dict[bytes, str] = {}    # of each text that was taken
        self.notes: list[str] = []
        self.folder = os.path.dirname(lab.files[0]) if lab.files else ""
        self.given = {os.path.basename(path).lower(): path for path in lab.headers()}

    def is_batons(self, header: str) -> bool:
        folders = (self.folder, *KERNEL_HEADERS) if self.lab.is_kernel else ("lib/include",)
        return any(os.path.isfile(paths.source(folder, header)) for folder in folders)

    def free_name(self, wish: str, folder: str = "") -> str:
        name = re.sub(r"^\W|[^\w.-]", "_", wish, flags=re.ASCII)[-100:]
        used = {os.path.basename(path).lower()
                for path in (*self.files, *self.headers, *self.lab.files, *self.given)}
        while name.lower() in used or self.is_batons(name):
            name = "own_" + name
        return os.path.join(folder, name)

    def take(self, source: Source, name: str, is_compiled: bool = True) -> None:
        if len(self.names) == FILE_LIMIT:
            raise Rejected(f"The submission has more than {FILE_LIMIT} source files.")
        taken = self.files if is_compiled else self.headers
        self.names[source.text], taken[name] = name, source.text
        taken[name] = INCLUDE.sub(lambda line: self.follow(source, line), source.text)

    def take_helper(self, source: Source) -> None:
        stem = os.path.basename(source.path).partition(".")[0]
        self.take(source, self.free_name(stem + ".c", self.folder))

    def follow(self, source: Source, line: "re.Match[bytes]") -> bytes:
        """Takes the file that this #include means, and returns the line that will find it."""
        written = line[3].decode(errors="replace").replace("\\", "/")
        name = os.path.basename(written)
        if self.is_batons(written) and (self.lab.is_kernel or line[2] == b"<"):
            return line[0]
        if name.lower() not in self.given:
            if not (header := self.included(source, written)):
                return line[0]
            if header.text not in self.names:
                self.take(header, self.free_name(name), is_compiled=False)
            name = self.names[header.text]
        return line[0] if name == written else line[1] + f'"{name}"'.encode()

    def included(self, source: Source, written: str) -> Optional[Source]:
        named = self.own.named(written)
        beside = posixpath.normpath(posixpath.join(posixpath.dirname(source.path), written))
        found = ([one for one in named if one.path == beside]
                 or [one for one in named if pool.ends_with(one.path, written)] or named)
        return pool.the_one(found, os.path.basename(written)) if found else None

    def outlines(self) -> list[outline.Outline]:
        return list(map(outline.of, (*self.files.values(), *self.headers.values())))

    def defined(self) -> set[str]:
        return {name for one in self.outlines() for name in one.defined()}

    def untaken(self, sources: list[Source]) -> list[Source]:
        return [source for source in sources if source.text not in self.names]

    def functions_of(self, name: str) -> set[str]:
        """Those that the lab's file is there to define."""
        return outline.of(files.read(self.lab.source_of(name))).functions

    def edited(self, name: str, sources: list[Source]) -> list[Source]:
        with suppress(Failure):  # In their own handout, a student may have removed the markers.
            untouched = pool.clean(self.lab.unsolved(name))
            return [source for source in sources if source.text != untouched]
        return sources

    def renamed(self, name: str) -> list[Source]:
        """The files that do this one's job under another name."""
        wanted = sorted(self.functions_of(name) - self.defined())
        for look in (self.own.c_files, self.own.misnamed_c_files):
            others = [source for source in self.edited(name, self.untaken(look()))
                      if not any(pool.is_named(source.path, own) for own in self.lab.files)]
            functions = [outline.of(source.text).functions for source in others]
            for function in wanted:
                if found := [one for one, own in zip(others, functions) if function in own]:
                    return found
            # A slip of syntax may hide the definitions. The compiler will say so.
            if len(others) == len(self.lab.files) == 1 and not self.own.named(name) and any(
                    function.encode() in others[0].text for function in wanted):
                return others
        return []

    def take_lab_files(self) -> None:
        """A file with the right name comes first, unless it is the handout's, untouched."""
        named = {name: list(filter(pool.is_text, self.own.named(name))) for name in self.lab.files}
        for name in self.lab.files:
            if edited := self.edited(name, named[name]):
                self.take(pool.the_one(edited, os.path.basename(name)), name)
        for name in [name for name in self.lab.files if name not in self.files]:
            if found := self.renamed(name):
                source = pool.the_one(found, f"file that could be {os.path.basename(name)}")
                self.notes.append(f"{source.path} was taken as {os.path.basename(name)}.")
                self.take(source, name)
            elif self.functions_of(name) & self.defined() and not named[name]:
                self.files[name] = b"\n"  # Another file does the job of both.
            elif named[name]:
                self.take(named[name][0], name)

    def interface(self) -> set[str]:
        """What the lab's headers declare, or its files define, and its tests do not."""
        names = {name for path in self.given.values()
                 for name in outline.of(files.read(path)).declared}
        for path in {os.path.join(self.lab.home_of(test, source), source)
                     for test in self.lab.tests for source in test.sources + test.plain}:
            names -= outline.of(files.read(path)).defined()
        return names.union(*map(self.functions_of, self.lab.files))

    def take_helpers(self) -> None:
        """As a linker takes from a library: only a file that defines what is still missing. So a
        student's own test program, or an earlier attempt, is left."""
        others = {source: outline.of(source.text) for source in self.untaken(self.own.c_files())}
        interface = self.interface() if others else set()
        while others:
            taken = self.outlines()
            functions = {name for one in taken for name in one.functions}
            missing = interface.union(*(one.declared for one in taken)) - self.defined()
            others = {source: own for source, own in others.items()
                      if source.text not in self.names and not own.functions & functions - {"main"}}
            name = min((name for own in others.values() for name in own.defined() & missing),
                       default=None)
            if name is None:
                return
            found = [source for source, own in others.items() if name in own.defined()]
            found = [source for source in found if "main" not in others[source].functions] or found
            self.take_helper(pool.the_one(found, f"file that defines {name}"))

    def take_program(self) -> None:
        """For a lab with no fixed files: the one with `main`, and every other C file but those
        that are included, or that define its functions a second time."""
        sources = self.own.c_files() or self.own.misnamed_c_files()
        functions = {source: outline.of(source.text).functions for source in sources}
        mains = [source for source in sources if "main" in functions[source]]
        untouched = set(map(pool.clean, self.lab.starter().values()))
        mains = [source for source in mains if source.text not in untouched] or mains
        mains = [source for source in mains
                 if not re.search(r"(^|/)tests?[/_.]|_tests?\.", source.path, re.I)] or mains
        for name in self.lab.programs:
            if not (named := self.own.named(name)):
                raise Rejected(f"The submission has no {name}. This lab needs "
                               f"{', '.join(self.lab.programs)}.")
            self.take(pool.the_one(named, name), name)
        if mains and not self.lab.programs:
            self.take_helper(pool.the_one(mains, "file with a main function"))
        included = {os.path.basename(line[3].decode(errors="replace")).lower()
                    for source in sources for line in INCLUDE.finditer(source.text)}
        for source in sorted(sources, key=lambda source: os.path.basename(source.path)):
            if (source.text not in self.names and not functions[source] & self.defined()
                    and os.path.basename(source.path).lower() not in included):
                rivals = [other for other in self.untaken(sources) if other == source
                          or functions[other] & functions[source]
                          and not functions[other] & self.defined()]
                self.take_helper(pool.the_one(rivals, f"version of {source.path}"))
