"""Finds a lab and reads its lab.json: see docs/lab-format.md."""
import glob
import os
import re
from typing import NamedTuple, Optional

from .. import cache, files, flags, machine, paths, target
from ..checking.search import STEP_LIMIT
from ..status import Failure
from . import fields, holes
from .fields import Fields
from .whole import case as cases

FORMAT = 2  # the latest
KINDS = {"user": 1, "kernel": 1, "program": 2}  # and the format of each
DESCRIPTION = "lab.json"
NAME = re.compile(r"\w[\w.-]*")
VISIBILITIES = ("visible", "hidden", "after_due_date", "after_published")
PROGRAM_FOLDER, STARTER_FOLDER = "program", "starter"
WHOLE = "The program"  # stands for all of a whole program's files, in rules about names
STARTER = b"""\
#include <baton/lab.h>

int main(void)
{
    lab_unfinished();
}
"""


class Test(NamedTuple):
    name: str
    rule: str
    points: float
    folder: str  # where its sources are looked for, before the lab's own folder
    needs: list[str]
    visibility: str
    sources: list[str] = []
    case: Optional[cases.Case] = None  # for a whole program, in place of all that follows
    plain: list[str] = []
    definitions: list[str] = []
    arguments: list[str] = []
    schedules: int = 0
    seed: int = 0
    steps: int = 0
    total_steps: int = 0  # of all its schedules together, or 0
    races: bool = True
    cpus: int = 1

    def paths(self) -> list[str]:
        """The lab's files and folders that it names."""
        return self.sources + self.plain + (self.case.paths if self.case else [])

    def at_most(self, schedules: int) -> "Test":
        if not self.case:
            return self._replace(schedules=min(self.schedules, schedules))
        search = self.case.search._replace(schedules=min(self.case.search.schedules, schedules))
        return self._replace(case=self.case._replace(search=search))


class Lab:
    def __init__(self, folder: str) -> None:
        self.folder = os.path.abspath(folder)
        given = read_description(folder)
        self.name: str = given.take("name", str, os.path.basename(self.folder))
        if not NAME.fullmatch(self.name):
            raise given.complaint(f"'{self.name}' is not fit to name a lab; give it a \"name\" "
                                  f"of letters, digits and hyphens")
        self.title: str = given.take("title", str)
        self.summary: str = given.take("summary", str, "")
        self.kind = given.choice("kind", tuple(KINDS))
        self.is_kernel, self.is_whole = self.kind == "kernel", self.kind == "program"
        self.files = [] if self.is_whole else list(map(self.present_name, given.paths("files")))
        self.programs: list[str] = []
        if self.is_whole:
            self.read_whole(given)
        self.allowed = self.by_file(given, "allowed")
        self.forbidden = self.by_file(given, "forbidden")
        self.omit = given.paths("omit")
        starters = Fields({} if self.is_whole else given.take("starters", dict, {}), given.place)
        self.starters: dict[str, str] = {name: starters.take(name, str) for name in starters.given}
        self.tests: list[Test] = []
        self.wrong: dict[str, list[str]] = {}
        self.folders: list[str] = []
        self.add_tests(given, self.folder, "visible")
        if not self.tests or not (self.files or self.is_whole):
            raise given.complaint("a lab needs " + '"files" and ' * (not self.is_whole) + '"tests"')
        for name in self.files:
            if not name.endswith(".c") or not os.path.isfile(self.source_of(name)):
                raise given.complaint(f'"files": {self.source_of(name)} is not a .c file')

    def read_whole(self, given: Fields) -> None:
        self.search = cases.Search().changed_by(given)
        self.programs = given.paths("programs")
        if not all(NAME.fullmatch(name) and name.endswith(".c") for name in self.programs):
            raise given.complaint('"programs" must be names of .c files, with no folder')
        self.flags = given.words("flags")
        for flag in self.flags:
            if not flags.matching([flag], flags.MEANING, r"-D\w.*"):
                raise given.complaint(f'"flags": leave out {flag}. A lab takes -D, -U, -std= and '
                                      f"the like, which change what a program means.")

    def present_name(self, name: str) -> str:
        return paths.MOVED.get(name, name) if self.is_kernel else name

    def former_names(self, name: str) -> list[str]:
        return [old for old in paths.MOVED if old != name == self.present_name(old)]

    def by_file(self, given: Fields, key: str) -> dict[str, list[str]]:
        if self.is_whole:
            names = given.words(key)
            return {WHOLE: names} if key in given.given else {}
        if isinstance(given.given.get(key), list):
            return dict.fromkeys(self.files, given.words(key))
        table = {self.present_name(name): row for name, row in given.table(key).items()}
        if strange := sorted(table.keys() - self.files):
            raise given.complaint(f'"{key}": {strange[0]} is not one of "files"')
        return table

    def add_tests(self, given: Fields, folder: str, visibility: str) -> None:
        if given.take("format", int) != KINDS[self.kind]:
            raise given.complaint(f'"format" must be {KINDS[self.kind]} for a {self.kind} lab')
        self.folders.append(folder)
        for number, row in enumerate(given.take("tests", list), 1):
            self.tests.append(self.read_test(Fields(row, f"{given.place}: test {number}"), folder,
                                             visibility))
        for solution, names in given.table("wrong").items():
            self.wrong.setdefault(solution, []).extend(self.test(name).name for name in names)
        given.refuse_others()

    def read_test(self, given: Fields, folder: str, visibility: str) -> Test:
        test = Test(given.take("name", str), given.take("rule", str),
                    given.number("points", float, 0, 10**6), folder, given.words("needs"),
                    given.choice("visibility", VISIBILITIES, visibility))
        test = self.with_case(test, given) if self.is_whole else self.with_sources(test, given)
        given.refuse_others()
        earlier = [other.name for other in self.tests]
        if not NAME.fullmatch(test.name) or test.name in earlier:
            raise given.complaint('"name" must be one word, and not that of another test')
        if not set(test.needs) <= set(earlier):
            raise given.complaint('"needs" may name only tests that come before it')
        return test

    def with_case(self, test: Test, given: Fields) -> Test:
        case = cases.read(given, self.search,
                          lambda path: os.path.join(self.home_of(test, path), path))
        if case.judge in self.sources():
            raise given.complaint('"judge": move it into a folder, since each .c file beside '
                                  "lab.json is built into the students' programs")
        return test._replace(case=case, sources=[os.path.basename(path) for path in self.sources()])

    def with_sources(self, test: Test, given: Fields) -> Test:
        plain = given.paths("plain")
        test = test._replace(
            sources=[path for path in given.paths("sources") if path not in plain], plain=plain,
            definitions=given.words("definitions"), arguments=given.words("arguments"),
            schedules=given.number("schedules", int, 1, 10**9, 200),
            seed=given.number("seed", int, 0, 10**18 - 1, 1),
            steps=given.number("steps", int, 1, STEP_LIMIT,
                               STEP_LIMIT if self.is_kernel else 20000),
            total_steps=given.number("total_steps", int, 0, 10**15, 0),
            races=given.take("races", bool, True),
            cpus=given.number("cpus", int, 1, machine.CPU_LIMIT, machine.DEFAULT_CPUS))
        given.refuse_others()
        if test.total_steps and not self.is_kernel:
            raise given.complaint('"total_steps" is only for a kernel lab')
        if not test.sources + test.plain:
            raise given.complaint('"sources" is missing')
        for path in test.sources + test.plain:
            self.home_of(test, path)
        return test

    def test(self, name: str) -> Test:
        names = [test.name for test in self.tests]
        if name not in names:
            raise Failure(f"lab {self.name} has no test '{name}'. It has: {', '.join(names)}.")
        return self.tests[names.index(name)]

    def max_score(self) -> float:
        return round(sum(test.points for test in self.tests), 6)

    def home_of(self, test: Test, source: str) -> str:
        for folder in (test.folder, self.folder):
            if (os.path.exists if self.is_whole else os.path.isfile)(os.path.join(folder, source)):
                return folder
        raise Failure(f"test {test.name}: there is no {os.path.join(test.folder, source)}")

    def source_of(self, name: str) -> str:
        """A kernel lab kept elsewhere brings its own copy of the file, with its markers."""
        own = [os.path.join(self.folder, each) for each in (name, *self.former_names(name))]
        return next(filter(os.path.exists, own), paths.source(name) if self.is_kernel else own[0])

    def place_in_tree(self, name: str) -> str:
        """Where a handout has an editable file."""
        inner = f"{PROGRAM_FOLDER}/" * self.is_whole
        return name if self.is_kernel else f"labs/{self.name}/{inner}{name}"

    def headers(self) -> list[str]:
        return sorted(glob.glob(os.path.join(glob.escape(self.folder), "*.h")))

    def sources(self) -> list[str]:
        """Those that a whole program is given, and is linked with."""
        return sorted(glob.glob(os.path.join(glob.escape(self.folder), "*.c")))

    def starter(self) -> dict[str, bytes]:
        """The editable files, as a handout has them."""
        if not self.is_whole:
            return {name: self.unsolved(name) for name in self.files}
        top = os.path.join(self.folder, STARTER_FOLDER)
        return ({name: files.read(os.path.join(top, name)) for name in files.under(top)}
                or dict.fromkeys(self.programs or ["main.c"], STARTER))

    def unsolved(self, name: str) -> bytes:
        path = self.source_of(name)
        return holes.cut(holes.read(path), self.name, self.starters, self.is_kernel, path).encode()

    def digest(self) -> str:
        """Changes with whatever in the lab can change a score, and with Baton's version."""
        names = [(folder, name) for folder in self.folders for name in files.under(folder)
                 if name.endswith((".c", ".h", DESCRIPTION)) and not name.startswith("solutions/")]
        names.append((paths.ROOT, "VERSION"))
        data = [ascii((case.input, case.given, case.texts)).encode()
                for test in self.tests if (case := test.case)]
        return cache.digest(b"\0".join([*(files.read(os.path.join(*name)) for name in names),
                                        *data]))


def read_description(folder: str) -> Fields:
    path = os.path.join(folder, DESCRIPTION)
    if not os.path.isfile(path):
        raise Failure(f"{folder} has no {DESCRIPTION}")
    given = fields.read(path)
    if (found := given.take("format", int)) not in KINDS.values():
        raise given.complaint(f"this lab has format {found}, and this Baton reads formats 1 to "
                              f"{FORMAT}")
    return given


def bundled_names() -> list[str]:
    pattern = os.path.join(glob.escape(paths.source("labs")), "*", DESCRIPTION)
    return sorted(os.path.basename(os.path.dirname(path)) for path in glob.glob(pattern))


def find(word: str, hidden: Optional[str] = None) -> Lab:
    """A bare name means Baton's own lab, so that a student's folder cannot stand in for it."""
    if word in bundled_names():
        lab = Lab(paths.source("labs", word))
    elif os.path.isdir(word):
        lab = Lab(word)
    else:
        raise Failure(f"there is no lab '{word}'.{target.suggestion(word, bundled_names())} "
                      f"`baton lab list` shows them; a lab of your own is named by its folder.")
    if hidden is not None:
        lab.add_tests(read_description(hidden), os.path.abspath(hidden), "hidden")
    return lab
