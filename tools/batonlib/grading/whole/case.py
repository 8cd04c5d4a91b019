"""What a test gives a whole program, what it expects, and how it searches, read from lab.json."""
import os
import re
from collections.abc import Callable
from typing import NamedTuple, Optional

from ... import files, given_files
from ...checking import token
from ...checking.search import INPUT_LIMIT, STEP_LIMIT
from ..fields import Fields

OUTPUT, ERRORS = "/dev/stdout", "/dev/stderr"
STREAMS = {"output": OUTPUT, "errors": ERRORS}
STATUSES = range(256)
STATE_LIMIT = 2_000_000


class Search(NamedTuple):
    """The options of `baton check` that a test may set, and a proof's budget. Each has the name
    of its field."""
    schedules: int = 200
    seed: int = 1
    steps: int = 0
    races: bool = True
    spurious: bool = True
    any_order: bool = False
    memory_model: str = "sc"
    prove: bool = False
    starvation: bool = False
    states: int = 100_000

    def changed_by(self, owner: Fields) -> "Search":
        given = owner.inner("search")
        changed = Search(given.number("schedules", int, 1, 10**9, self.schedules),
                         given.number("seed", int, 0, 10**18 - 1, self.seed),
                         given.number("steps", int, 0, STEP_LIMIT, self.steps),
                         given.take("races", bool, self.races),
                         given.take("spurious", bool, self.spurious),
                         given.take("any_order", bool, self.any_order),
                         given.choice("memory_model", ("sc", "tso"), self.memory_model),
                         given.take("prove", bool, self.prove),
                         given.take("starvation", bool, self.starvation),
                         given.number("states", int, 1, STATE_LIMIT, self.states))
        given.refuse_others()
        return changed

    def settings(self) -> dict[str, object]:
        """For the kernel: see docs/host-protocol.md."""
        return {"check": 1, "cpus": 1, "rules": token.FORMAT, "schedules": self.schedules,
                "seed": self.seed, "steps": self.steps, "races": int(self.races),
                **({} if self.spurious else {"spurious": 0}),
                **({"any_order": 1} if self.any_order else {}),
                **({"tso": 1} if self.memory_model == "tso" else {})}


class Expected(NamedTuple):
    """Of one text: a stream, or a written file."""
    exactly: Optional[bytes] = None
    in_any_order: Optional[bytes] = None
    has: tuple[str, ...] = ()
    lacks: tuple[str, ...] = ()
    each_line: tuple[str, ...] = ()


class Case(NamedTuple):
    search: Search
    arguments: list[str]
    environment: list[str]
    input: bytes
    given: given_files.Tree
    must_end: bool
    statuses: frozenset[int]
    threads: int                # the least number, with the first
    allows_orphans: bool
    texts: dict[str, Expected]  # by path in the guest
    judge: str                  # the path of its source, if there is one
    paths: list[str]            # of all that lab.json names for it, as written there


class Reader:
    def __init__(self, given: Fields, locate: Callable[[str], str]) -> None:
        self.given, self.locate = given, locate
        self.paths: list[str] = []

    def path(self, given: Fields, name: str) -> str:
        """Empty if the field is not there."""
        if not (written := given.path(name)):
            return ""
        self.paths.append(written)
        return self.locate(written)

    def content(self, given: Fields, name: str) -> Optional[bytes]:
        if not (path := self.path(given, name)):
            return None
        if not os.path.isfile(path) or os.path.getsize(path) > INPUT_LIMIT:
            raise given.complaint(f'"{name}" must be a file of at most {INPUT_LIMIT >> 20} MiB')
        return files.read(path)

    def expected(self, given: Fields) -> Expected:
        found = Expected(self.content(given, "is"), self.content(given, "lines"),
                         *(patterns(given, name) for name in ("has", "lacks", "each_line")))
        given.refuse_others()
        return found

    def texts(self) -> dict[str, Expected]:
        written = self.given.inner("written")
        if "" in written.given or any("\0" in path for path in written.given):
            raise written.complaint("each key must be the path of a file")
        texts = {path: self.expected(written.inner(path)) for path in written.given}
        for name, path in STREAMS.items():
            expected = self.expected(self.given.inner(name))
            if name in self.given.given or path == OUTPUT and "judge" in self.given.given:
                texts[path] = expected
        return texts

    def tree(self) -> given_files.Tree:
        listed = self.given.inner("files")
        reader = given_files.Reader(given_files.SIZE_LIMIT_MIB, [])
        tree: given_files.Tree = {}
        for name in listed.given:
            if not (path := self.path(listed, name)) or not name or "\0" in name:
                raise listed.complaint("each entry is a name for the program, and a lab's file")
            tree.update(given_files.placed(name, reader.read(path)))
        return tree

    def statuses(self) -> frozenset[int]:
        self.given.known.append("status")
        value = self.given.given.get("status", 0)
        if value == "nonzero":
            return frozenset(STATUSES[1:])
        values = value if isinstance(value, list) else [value]
        if not values or not all(type(one) is int and one in STATUSES for one in values):
            raise self.given.complaint('"status" must be a number from 0 to 255, a list of such '
                                       'numbers, or "nonzero"')
        return frozenset(values)


def patterns(given: Fields, name: str) -> tuple[str, ...]:
    for pattern in given.words(name):
        try:
            re.compile(pattern)
        except re.error as error:
            raise given.complaint(f'"{name}": {pattern} is not a pattern: {error}') from None
    return tuple(given.words(name))


def read(given: Fields, usual: Search, locate: Callable[[str], str]) -> Case:
    """`locate` finds a file or folder of the lab's."""
    reader = Reader(given, locate)
    case = Case(usual.changed_by(given), given.words("arguments"), given.words("environment"),
                reader.content(given, "input") or b"", reader.tree(),
                given.take("ends", bool, True), reader.statuses(),
                given.number("threads", int, 1, 2000, 1), given.take("orphans", bool, True),
                reader.texts(), reader.path(given, "judge"), reader.paths)
    if any(text.find("=") < 1 for text in case.environment):
        raise given.complaint('"environment" must be a list of strings like "NAME=VALUE"')
    if case.search.starvation and not case.search.prove:
        raise given.complaint('"starvation" needs "prove": only a search of every state can see it')
    if case.search.prove and case.statuses != {0}:
        raise given.complaint('"prove" needs a "status" of 0: to a proof, any other is a failure')
    if case.judge and not (case.judge.endswith(".c") and os.path.isfile(case.judge)):
        raise given.complaint('"judge" must be a .c file')
    return case
