"""What a search found, gathered from the kernel's records: see docs/host-protocol.md."""
from dataclasses import dataclass, field
from typing import NamedTuple, Optional

from .. import status
from ..symbols.image import Location
from ..target import Target


class Step(NamedTuple):
    actor: int  # 0 stands for steps left out
    site: str
    text: str
    time: int = 0


@dataclass
class Finding:
    """A failing schedule, or one outcome."""
    verdict: str
    count: int
    lines: list[str] = field(default_factory=list)
    actors: dict[int, str] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    places: list[Optional[Location]] = field(default_factory=list)  # one for each step
    output: bytes = b""
    schedule: list[int] = field(default_factory=list)
    token: str = ""

    def add(self, kind: str, text: str) -> None:
        if kind == "say":
            self.lines.append(text)
        elif kind == "actor":
            number, _, label = text.partition(" ")
            self.actors[int(number)] = label
        elif kind == "step":
            actor, site, words, *time = text.split("\t")
            self.steps.append(Step(int(actor), site, words, *map(int, time[:1])))
        elif kind == "skipped":
            self.steps.append(Step(0, "", text))
        elif kind == "output":
            self.output += bytes.fromhex(text)
        elif kind == "schedule":
            self.schedule += map(int, text.split())


@dataclass
class Summary:
    verdict: str  # a finding's, or "timeout" or "error"
    schedules: int = 0
    cut: int = 0
    findings: list[Finding] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what was said outside any finding
    trace_records: list[str] = field(default_factory=list)
    target: Optional[Target] = None

    def bug(self) -> Optional[Finding]:
        return next((found for found in self.findings if found.verdict != "pass"), None)

    def exit_status(self) -> int:
        return {"pass": 0, "timeout": status.TIMEOUT, "error": status.FAILED}.get(self.verdict, 1)
