"""What a C test says of itself in its leading comments, and whether a run lived up to it."""
import re
import shlex
from dataclasses import dataclass, field
from pathlib import Path

LEADING_COMMENTS = re.compile(r"(?:\s*(?://[^\n]*|/\*.*?\*/))*", re.DOTALL)
STATEMENT = re.compile(r"^// ([a-z]+):(?: (.*))?$", re.MULTILINE)


@dataclass
class Expectations:
    status: int = 0
    output: list[str] = field(default_factory=list)
    report: list[str] = field(default_factory=list)
    input: str = ""
    options: list[str] = field(default_factory=list)
    cpus: list[int] = field(default_factory=lambda: [2])
    verdict: str = ""  # of `baton check`, which then takes the place of `baton run`

    def fault(self, status: int, output: str, report: str) -> str:
        """Empty if there is none."""
        if status != self.status:
            return f"exit status {status}, not {self.status}"
        for name, patterns, text in (("output", self.output, output),
                                     ("report", self.report, report)):
            for pattern in patterns:
                if not re.search(pattern, text, re.MULTILINE):
                    return f"the {name} does not match {pattern}"
        return ""


def read(path: Path) -> Expectations:
    """Raises ValueError for a statement that would otherwise check nothing."""
    leading = LEADING_COMMENTS.match(path.read_text("utf-8", errors="replace"))
    expected = Expectations()
    for key, value in STATEMENT.findall(leading[0] if leading else ""):
        if key == "status":
            expected.status = int(value)
        elif key in ("output", "report"):
            check_pattern(value)
            getattr(expected, key).append(value)
        elif key == "verdict":
            expected.verdict, expected.status = value, int(value != "pass")
        elif key == "input":
            expected.input += value + "\n"
        elif key == "options":
            expected.options += shlex.split(value)
        elif key == "cpus":
            expected.cpus = [int(word) for word in value.split() or [""]]
        else:
            raise ValueError(f"unknown statement `// {key}:`")
    return expected


def check_pattern(pattern: str) -> None:
    try:
        re.compile(pattern)
    except re.error as error:
        raise ValueError(f"bad pattern {pattern}: {error}") from error
