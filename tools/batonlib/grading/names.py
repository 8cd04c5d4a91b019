"""Decides which names may cross between a submission and the trusted code that it is linked with.

A submission's own names are made private, but for those that the tests or the kernel need. So it
cannot replace a function of theirs, and its `count` or `wait` is never taken for theirs.
"""
import glob
import os
import re
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from .. import build, files, paths, tools
from ..checking.kernel import VARIANT
from ..checking.program import RENAMES
from ..compiler import OBJECT_FORMAT
from . import holes, trusted
from .lab import Lab
from .results import Rejected

HOOKS = ("__tsan_", "__sanitizer_")
RESERVED = (*HOOKS, "__baton_", "__wrap_", "__real_")
NEVER = ("lab_complete", "main", "test_main", "power_*", "host_*", "report_record", "__wrap_*",
         "__real_*")
# The compiler calls these by itself, so an "allowed" list need not name them.
ALWAYS = ("__*", "_GLOBAL_OFFSET_TABLE_", "memcpy", "memmove", "memset", "memcmp", "explored_*",
          "panic")
DECLARATION = re.compile(r"^\w[\w \t*]*[ \t*](\w+)\s*[(\[;]", re.MULTILINE)


class Symbols(NamedTuple):
    defined: set[str]
    used: set[str]     # but not defined there
    private: set[str]


def symbols_of(objects: Sequence[str]) -> Symbols:
    found = Symbols(set(), set(), set())
    if not objects:
        return found
    listing = tools.must([build.Toolchain().binutil("nm"), OBJECT_FORMAT, "-P", *objects])
    for name, kind in re.findall(r"^(.+?) ([A-Za-z])(?: [ \da-f]*)?$", listing, re.MULTILINE):
        (found.used if kind in "Uwv" else found.defined if kind.isupper() or kind in "iu"
         else found.private).add(name)
    return found


def words_in(headers: Iterable[str]) -> set[str]:
    return {word for path in headers
            for word in re.findall(r"\w+", holes.code_of(os.fsdecode(files.read(path))))}


def declared_in(headers: Iterable[str]) -> set[str]:
    """The functions and variables whose declarations start at the margin."""
    return {name for path in headers
            for name in DECLARATION.findall(holes.code_of(os.fsdecode(files.read(path))))}


def headers_under(folder: str) -> list[str]:
    return glob.glob(os.path.join(glob.escape(paths.source(folder)), "**", "*.h"), recursive=True)


def renamed_for_checker() -> set[str]:
    return set(re.findall(r"^(\w+) ", files.read(RENAMES).decode(), re.MULTILINE))


def matches(name: str, patterns: Iterable[str]) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns)


class Border:
    def __init__(self, lab: Lab, test_objects: Sequence[str]) -> None:
        self.lab = lab
        self.interface = words_in(lab.headers())
        tests = symbols_of([*test_objects, *trusted.libraries(lab) * lab.is_kernel])
        if lab.is_kernel:
            others = {source: path for source, path in build.kernel_objects(VARIANT).items()
                      if source not in lab.files}
            system = symbols_of(list(others.values()))
            inside = symbols_of([path for source, path in others.items()
                                 if source.startswith("kernel/check/")]).defined
            inside -= words_in([paths.source("kernel/check/cpus/instructions.h")])
        else:
            system = symbols_of(trusted.libraries(lab)[:1])._replace(used=set())
            inside = {name for name in system.defined if name.startswith("__baton_")}
            inside -= words_in(headers_under("lib/include"))
            # The library may have gained a name since the lab gave it to the student to define.
            system.defined.difference_update(
                name for name in declared_in(lab.headers()) - renamed_for_checker()
                if not matches(name, (*NEVER, *ALWAYS)))
        self.trusted = tests.defined | system.defined
        self.reusable = {name for name in system.defined - tests.defined - renamed_for_checker()
                         if not matches(name, ALWAYS)}
        self.wanted = (tests.used | system.used) - self.trusted
        self.closed = {name for name in inside | (tests.defined - system.defined)
                       if name not in self.interface and not name.startswith(HOOKS)}

    def check(self, file: str, own: Symbols, siblings: set[str]) -> None:
        for name in sorted(own.defined | own.private):
            if name.startswith(RESERVED):
                raise Rejected(f"{file} defines `{name}`, a name that belongs to Baton.")
        for name in sorted(own.used - siblings):
            if name in self.closed or matches(name, NEVER):
                raise Rejected(f"{file} uses `{name}`, which belongs to the tests or the grader.")
            # A student's helper may use whatever one of the lab's files may.
            rules = [file] if file in self.lab.files else self.lab.files or [file]
            objections = [self.objection(rule, name) for rule in rules]
            if all(objections):
                raise Rejected(f"{file} uses `{name}`, which this lab {objections[0]}")

    def objection(self, file: str, name: str) -> str:
        if matches(name, self.lab.forbidden.get(file, [])):
            return "forbids."
        allowed = self.lab.allowed.get(file, ["*"])
        if matches(name, [*allowed, *ALWAYS]) or name in self.interface:
            return ""
        return (f"does not allow. It allows: "
                f"{', '.join(allowed) or 'nothing from outside the file'}.")

    def exports(self, objects: dict[str, str]) -> dict[str, dict[str, str]]:
        """Checks each file's names. Returns those that are to stay global, and what each is to be
        called: a name that the files share gets a new one if the library or the kernel has it."""
        symbols = {file: symbols_of([path]) for file, path in objects.items()}
        defined = {name for own in symbols.values() for name in own.defined}
        defined -= self.trusted - self.reusable
        shared = {name for own in symbols.values() for name in own.used} & defined
        for file, own in symbols.items():
            self.check(file, own, defined)
        return {file: {name: name + ".own" * (name in self.reusable)
                       for name in own.defined & self.wanted | (own.defined | own.used) & shared}
                for file, own in symbols.items()}
