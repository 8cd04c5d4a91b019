"""What a search found, gathered from the kernel's records: see docs/host-protocol.md."""
from collections.abc import Sequence
from typing import NamedTuple, Optional

from .. import status
from ..file_records import FileRecords
from ..symbols.image import Location
from ..target import Target


class Step(NamedTuple):
    actor: int  # 0 stands for steps left out
    site: str
    text: str
    time: int = 0
    weight: int = 0  # how much it has to do with the failure


class Finding:
    """A failing schedule, or one outcome."""

    def __init__(self, verdict: str, count: int) -> None:
        self.verdict = verdict
        self.count = count
        self.lines: list[str] = []
        self.actors: dict[int, str] = {}
        self.steps: list[Step] = []
        self.places: list[Optional[Location]] = []  # one for each step
        self.output = b""
        self.schedule: list[int] = []
        self.token = ""

    def add(self, kind: str, text: str) -> None:
        if kind == "say":
            self.lines.append(text)
        elif kind == "actor":
            number, _, label = text.partition(" ")
            self.actors[int(number)] = label
        elif kind == "step":
            actor, site, words, *numbers = text.split("\t")
            self.steps.append(Step(int(actor), site, words, *map(int, numbers[:2])))
        elif kind == "skipped":
            self.steps.append(Step(0, "", text))
        elif kind == "output":
            self.output += bytes.fromhex(text)
        elif kind == "schedule":
            self.schedule += map(int, text.split())


class Proof:
    """How far a proof has got."""

    def __init__(self) -> None:
        self.states = 0
        self.depth = 0  # every shorter schedule has been tried
        self.facts: set[str] = set()
        self.declined = ""  # why, if it was
        self.starves = ""  # what a starved thread does in its loop
        self.idles = ""  # where a thread comes to rest in every schedule
        self.growers: list[tuple[int, str]] = []  # how many values each took, and its name

    def add(self, kind: str, text: str) -> None:
        if kind == "states":
            self.states, self.depth = map(int, text.split())
        elif kind == "fact":
            self.facts.add(text)
        elif kind in ("declined", "starves", "idles"):
            setattr(self, kind, text)
        elif kind == "growth":
            self.growers = []
        elif kind == "grows":
            values, _, name = text.partition(" ")
            self.growers.append((int(values), name))


class Summary:
    def __init__(self, verdict: str, notes: Sequence[str] = ()) -> None:
        self.verdict = verdict  # a finding's, or "timeout" or "error"
        self.notes = list(notes)  # what was said outside any finding
        self.schedules = 0
        self.cut = 0
        self.had_one_thread = False  # every schedule was cut before a second one started
        self.findings: list[Finding] = []
        self.trace_records: list[str] = []
        self.files = FileRecords()
        self.target: Optional[Target] = None
        self.proof = Proof()

    def is_proved(self) -> bool:
        return self.verdict == "pass" and "complete" in self.proof.facts

    def bug(self) -> Optional[Finding]:
        return next((found for found in self.findings if found.verdict != "pass"), None)

    def exit_status(self) -> int:
        return {"pass": 0, "timeout": status.TIMEOUT, "error": status.FAILED}.get(self.verdict, 1)
