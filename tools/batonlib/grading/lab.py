"""Finds a lab and reads its lab.json: see docs/lab-format.md."""
import glob
import os
import re
from typing import NamedTuple, Optional

from .. import cache, files, machine, paths, target
from ..checking.search import STEP_LIMIT
from ..status import Failure
from . import fields, holes
from .fields import Fields

FORMAT = 1
DESCRIPTION = "lab.json"
NAME = re.compile(r"\w[\w.-]*")
VISIBILITIES = ("visible", "hidden", "after_due_date", "after_published")


class Test(NamedTuple):
    name: str
    rule: str
    points: float
    folder: str  # where its sources are looked for, before the lab's own folder
    sources: list[str]
    plain: list[str]
    definitions: list[str]
    arguments: list[str]
    schedules: int
    seed: int
    steps: int
    total_steps: int  # of all its schedules together, or 0
    races: bool
    cpus: int
    needs: list[str]
    visibility: str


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
        self.is_kernel = given.choice("kind", ("user", "kernel")) == "kernel"
        self.files = list(map(self.present_name, given.paths("files")))
        self.allowed = self.by_file(given, "allowed")
        self.forbidden = self.by_file(given, "forbidden")
        self.omit = given.paths("omit")
        starters = Fields(given.take("starters", dict, {}), given.place)
        self.starters: dict[str, str] = {name: starters.take(name, str) for name in starters.given}
        self.tests: list[Test] = []
        self.wrong: dict[str, list[str]] = {}
        self.folders: list[str] = []
        self.add_tests(given, self.folder, "visible")
        if not self.files or not self.tests:
            raise given.complaint('a lab needs "files" and "tests"')
        for name in self.files:
            if not name.endswith(".c") or not os.path.isfile(self.source_of(name)):
                raise given.complaint(f'"files": {self.source_of(name)} is not a .c file')

    def present_name(self, name: str) -> str:
        return paths.MOVED.get(name, name) if self.is_kernel else name

    def former_names(self, name: str) -> list[str]:
        return [old for old in paths.MOVED if old != name == self.present_name(old)]

    def by_file(self, given: Fields, key: str) -> dict[str, list[str]]:
        if isinstance(given.given.get(key), list):
            return dict.fromkeys(self.files, given.words(key))
        table = {self.present_name(name): row for name, row in given.table(key).items()}
        if strange := sorted(table.keys() - self.files):
            raise given.complaint(f'"{key}": {strange[0]} is not one of "files"')
        return table

    def add_tests(self, given: Fields, folder: str, visibility: str) -> None:
        self.folders.append(folder)
        for number, row in enumerate(given.take("tests", list), 1):
            self.tests.append(self.read_test(Fields(row, f"{given.place}: test {number}"), folder,
                                             visibility))
        for solution, names in given.table("wrong").items():
            self.wrong.setdefault(solution, []).extend(self.test(name).name for name in names)
        given.refuse_others()

    def read_test(self, given: Fields, folder: str, visibility: str) -> Test:
        plain = given.paths("plain")
        test = Test(given.take("name", str), given.take("rule", str),
                    given.number("points", float, 0, 10**6), folder,
                    [path for path in given.paths("sources") if path not in plain], plain,
                    given.words("definitions"), given.words("arguments"),
                    given.number("schedules", int, 1, 10**9, 200),
                    given.number("seed", int, 0, 10**18 - 1, 1),
                    given.number("steps", int, 1, STEP_LIMIT,
                                 STEP_LIMIT if self.is_kernel else 20000),
                    given.number("total_steps", int, 0, 10**15, 0),
                    given.take("races", bool, True),
                    given.number("cpus", int, 1, machine.CPU_LIMIT, machine.DEFAULT_CPUS),
                    given.words("needs"), given.choice("visibility", VISIBILITIES, visibility))
        given.refuse_others()
        earlier = [other.name for other in self.tests]
        if not NAME.fullmatch(test.name) or test.name in earlier:
            raise given.complaint('"name" must be one word, and not that of another test')
        if not set(test.needs) <= set(earlier):
            raise given.complaint('"needs" may name only tests that come before it')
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
            if os.path.isfile(os.path.join(folder, source)):
                return folder
        raise Failure(f"test {test.name}: there is no {os.path.join(test.folder, source)}")

    def source_of(self, name: str) -> str:
        """A kernel lab kept elsewhere brings its own copy of the file, with its markers."""
        own = [os.path.join(self.folder, each) for each in (name, *self.former_names(name))]
        return next(filter(os.path.exists, own), paths.source(name) if self.is_kernel else own[0])

    def place_in_tree(self, name: str) -> str:
        """Where a handout has an editable file."""
        return name if self.is_kernel else f"labs/{self.name}/{name}"

    def headers(self) -> list[str]:
        return sorted(glob.glob(os.path.join(glob.escape(self.folder), "*.h")))

    def unsolved(self, name: str) -> bytes:
        path = self.source_of(name)
        return holes.cut(holes.read(path), self.name, self.starters, self.is_kernel, path).encode()

    def digest(self) -> str:
        """Changes with whatever in the lab can change a score, and with Baton's version."""
        names = [(folder, name) for folder in self.folders for name in files.under(folder)
                 if name.endswith((".c", ".h", DESCRIPTION)) and not name.startswith("solutions/")]
        names.append((paths.ROOT, "VERSION"))
        return cache.digest(b"\0".join(files.read(os.path.join(*name)) for name in names))


def read_description(folder: str) -> Fields:
    path = os.path.join(folder, DESCRIPTION)
    if not os.path.isfile(path):
        raise Failure(f"{folder} has no {DESCRIPTION}")
    given = fields.read(path)
    if (found := given.take("format", int)) != FORMAT:
        raise given.complaint(f"this lab has format {found}, and this Baton reads format {FORMAT}")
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
