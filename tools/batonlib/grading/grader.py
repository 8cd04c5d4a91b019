"""Grades submissions to one lab: builds each, runs the tests in order, and adds up the points."""
import os
import tempfile
import time
from collections.abc import Callable, Sequence
from typing import Optional

from .. import build
from ..checking import token
from ..checking.kernel import OTHER_BUILD, VARIANT
from ..status import Failure
from . import judge, trusted
from .lab import Lab, Test
from .linking import Build
from .names import Border
from .results import NotGraded, Outcome, Rejected, Result, printable
from .submission import Submission

DEFAULT_TIMEOUT = 600


class Grader:
    """Making one builds all that does not depend on a submission."""

    def __init__(self, lab: Lab, timeout: float, tests: Sequence[Test] = ()) -> None:
        self.lab, self.timeout = lab, timeout
        self.tests = tests or lab.tests
        self.announce: Callable[[Test], None] = lambda test: None
        trusted.build_system(lab)
        if lab.is_kernel and (strange := sorted(lab.files - build.kernel_objects(VARIANT).keys())):
            raise Failure(f"lab {lab.name}: {strange[0]} is not one of the kernel's sources")
        self.objects = {test.name: trusted.test_objects(lab, test) for test in lab.tests}
        self.border = Border(lab, sorted({path for own in self.objects.values() for path in own}))

    def result(self, outcomes: list[Outcome], messages: Sequence[str]) -> Result:
        return Result(self.lab.name, round(sum(test.points for test in self.tests), 6), outcomes,
                      printable("\n".join(messages)))

    def not_graded(self, reason: str) -> Result:
        return self.result([], [f"Not graded: {reason}"])._replace(is_graded=False)

    def grade(self, submission: Submission, replay: Optional[token.Token] = None) -> Result:
        started = time.monotonic()
        try:
            if submission.host_fault:
                raise NotGraded(submission.host_fault)
            if submission.refusal:
                raise Rejected(submission.refusal)
            with tempfile.TemporaryDirectory(prefix="baton-") as folder:
                made = Build(self.lab, os.path.realpath(folder), started + self.timeout)
                made.compile(submission.files, submission.headers, self.border)
                outcomes = self.run_tests(made, submission, replay)
                renewed = any(outcome.renews_token for outcome in outcomes)
                result = self.result(outcomes, [*submission.notes, *[OTHER_BUILD] * renewed])
        except Rejected as refusal:
            result = self.result([judge.outcome_of(test, "rejected") for test in self.tests],
                                 [*submission.notes, str(refusal)])
        except (NotGraded, OSError) as fault:
            result = self.not_graded(str(fault))
        return result._replace(seconds=time.monotonic() - started)

    def run_tests(self, made: Build, submission: Submission,
                  replay: Optional[token.Token]) -> list[Outcome]:
        outcomes: list[Outcome] = []
        for test in self.tests:
            self.announce(test)
            unmet = [done.name for done in outcomes if done.name in test.needs and not done.passed]
            if unmet:
                reason = f"Not run: {' and '.join(unmet)} must pass first."
                outcomes.append(judge.outcome_of(test, "skipped", reason))
            else:
                outcomes.append(self.run_test(made, submission, test, replay))
        return outcomes

    def run_test(self, made: Build, submission: Submission, test: Test,
                 replay: Optional[token.Token]) -> Outcome:
        fingerprint = token.fingerprint([test.name.encode(), *submission.files.values()])
        if replay and replay.fingerprint != fingerprint:
            raise Failure("this token was made for another test, or for another version of your "
                          "files. Grade again without --replay to get a new one.")
        try:
            target = made.link(self.objects[test.name], replay)
        except Rejected as refusal:
            return judge.outcome_of(test, "rejected", str(refusal))
        if replay and replay.build != judge.build_of(self.lab, target):
            outcome = judge.run(self.lab, test, target, fingerprint, None, made.deadline)
            return outcome._replace(renews_token=True)
        return judge.run(self.lab, test, target, fingerprint, replay, made.deadline)
