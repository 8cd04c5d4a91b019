"""Grades submissions to a lab of whole programs."""
from collections.abc import Sequence
from typing import Optional

from ... import build
from ...checking import token
from ...status import Failure
from ..grader import OTHER_FILES, Grader, Trial
from ..lab import Lab, Test
from ..results import Outcome
from ..submission import Submission
from . import program
from .judges import Judge
from .runs import Run


class WholeGrader(Grader):
    def __init__(self, lab: Lab, timeout: float, tests: Sequence[Test] = ()) -> None:
        build.system("default")
        super().__init__(lab, timeout, tests)
        self.judges = {test.name: Judge(test.case, [
            f"{folder}{inner}" for folder in (test.folder, lab.folder) for inner in ("", "/tests")])
            for test in self.tests if test.case and test.case.judge}

    def trial(self, submission: Submission, folder: str, deadline: float) -> Trial:
        return WholeTrial(self, submission, folder, deadline)


class WholeTrial(Trial):
    def __init__(self, grader: WholeGrader, submission: Submission, folder: str,
                 deadline: float) -> None:
        super().__init__(grader, submission, folder, deadline)
        self.judges = grader.judges
        self.target = program.built(self.lab, submission, grader.border, folder, deadline)

    def notes(self) -> list[str]:
        return []

    def outcome(self, test: Test, replay: Optional[token.Token]) -> Outcome:
        assert test.case
        return Run(self.lab, test, test.case, self.judges.get(test.name), self.target,
                   self.fingerprint(test), self.deadline, replay, self.grader.viewing).outcome()

    def run(self, test: Test, is_optimized: bool) -> Outcome:
        return self.outcome(test, None)

    def replay(self, test: Test, replay: token.Token) -> Outcome:
        if replay.fingerprint != self.fingerprint(test) or replay.has_format1_rules:
            raise Failure(OTHER_FILES)
        return self.outcome(test, replay)


def grader_for(lab: Lab, timeout: float, tests: Sequence[Test] = ()) -> Grader:
    return (WholeGrader if lab.is_whole else Grader)(lab, timeout, tests)
