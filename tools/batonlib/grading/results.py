"""A submission's result, and its form in JSON, which is Gradescope's."""
import re
from typing import Any, NamedTuple, Optional

FORMAT = 1
GRADED, NOT_GRADED = "graded", "not graded"
NOTE_LIMIT = 200
UNPRINTABLE = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Rejected(Exception):
    """The submission is at fault, and scores nothing. The text is for the student."""


class NotGraded(Exception):
    """The host is at fault, so there is no score."""


def printable(text: str) -> str:
    """What a student wrote must not steer a terminal, or spoil an XML file."""
    return UNPRINTABLE.sub("\ufffd", text)


class Outcome(NamedTuple):
    """Of one test."""
    name: str
    rule: str
    points: float
    visibility: str
    passed: bool
    verdict: str  # the checker's, or "rejected" or "skipped" if the test did not run
    explanation: str = ""
    token: str = ""
    renews_token: bool = False  # a replay was asked for, and the whole test had to be run

    def score(self) -> float:
        return self.points if self.passed else 0


class Result(NamedTuple):
    lab: str
    max_score: float
    outcomes: list[Outcome]
    message: str = ""
    is_graded: bool = True
    seconds: float = 0

    def score(self) -> Optional[float]:
        return round(sum(test.score() for test in self.outcomes), 6) if self.is_graded else None

    def failed(self) -> list[str]:
        return [test.name for test in self.outcomes if not test.passed]

    def note(self) -> str:
        """The message on one short line."""
        return " ".join(self.message.split())[:NOTE_LIMIT]

    def headline(self) -> str:
        return f"{self.score():g} of {self.max_score:g}" if self.is_graded else NOT_GRADED


def account(lab: str, test: Outcome) -> str:
    """Why the points were lost, and how to see it again."""
    if test.passed:
        return test.rule
    parts = [f"Rule: {test.rule}", test.explanation]
    if test.verdict not in ("rejected", "skipped") and test.visibility == "visible":
        parts.append(f"To see it again, in the handout's top folder:\n"
                     f"  tools/baton grade {lab} --test {test.name}"
                     + f" --replay {test.token}" * bool(test.token))
    return "\n\n".join(filter(None, parts))


def to_json(result: Result) -> dict[str, Any]:
    tests = [{"name": test.name, "number": str(number), "score": test.score(),
              "max_score": test.points, "status": "passed" if test.passed else "failed",
              "output": account(result.lab, test), "output_format": "text",
              "visibility": test.visibility,
              "extra_data": {"rule": test.rule, "verdict": test.verdict,
                             "explanation": test.explanation, "replay": test.token}}
             for number, test in enumerate(result.outcomes, 1)]
    return {"format": FORMAT, "lab": result.lab,
            "status": GRADED if result.is_graded else NOT_GRADED, "score": result.score(),
            "max_score": result.max_score, "execution_time": round(result.seconds),
            "output": result.message, "output_format": "text", "tests": tests}


def from_json(fields: dict[str, Any]) -> Result:
    outcomes = [Outcome(test["name"], extra["rule"], test["max_score"], test["visibility"],
                        test["status"] == "passed", extra["verdict"], extra["explanation"],
                        extra["replay"])
                for test in fields["tests"] for extra in [test["extra_data"]]]
    return Result(fields["lab"], fields["max_score"], outcomes, fields["output"],
                  fields["status"] == GRADED, fields["execution_time"])
