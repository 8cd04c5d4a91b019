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
OTHER_FILES = ("this token was made for another test, or for another version of your files. Grade "
               "again without --replay to get a new one.")
OPTIMIZED_SCHEDULES = 24
ONLY_OPTIMIZED = """\
This passed unoptimized, and failed with your code compiled as the real kernel is, with -O2.
Look for a shared word that is read or written without arch/atomic.h, inline assembly that
lacks `volatile` or a "memory" clobber, or a variable that is read before it is set."""


class Grader:
    """Making one builds all that does not depend on a submission."""

    def __init__(self, lab: Lab, timeout: float, tests: Sequence[Test] = ()) -> None:
        self.lab, self.timeout = lab, timeout
        self.tests = tests or lab.tests
        self.announce: Callable[[Test], None] = lambda test: None
        self.viewing = judge.Viewing()
        trusted.build_system(lab)
        if lab.is_kernel and (strange := sorted(lab.files - build.kernel_objects(VARIANT).keys())):
            raise Failure(f"lab {lab.name}: {strange[0]} is not one of the kernel's sources")
        self.objects = {test.name: trusted.test_objects(lab, test) for test in lab.tests
                        if not test.case}
        self.border = Border(lab, sorted({path for own in self.objects.values() for path in own}))

    def result(self, outcomes: list[Outcome], messages: Sequence[str]) -> Result:
        return Result(self.lab.name, round(sum(test.points for test in self.tests), 6), outcomes,
                      printable("\n".join(messages)))

    def not_graded(self, reason: str) -> Result:
        return self.result([], [f"Not graded: {reason}"])._replace(is_graded=False)

    def trial(self, submission: Submission, folder: str, deadline: float) -> "Trial":
        return Trial(self, submission, folder, deadline)

    def grade(self, submission: Submission, replay: Optional[token.Token] = None) -> Result:
        started = time.monotonic()
        try:
            if submission.host_fault:
                raise NotGraded(submission.host_fault)
            if submission.refusal:
                raise Rejected(submission.refusal)
            with tempfile.TemporaryDirectory(prefix="baton-") as folder:
                trial = self.trial(submission, os.path.realpath(folder), started + self.timeout)
                notes = [*submission.notes, *trial.notes()]
                outcomes = [trial.replay(self.tests[0], replay)] if replay else trial.run_all()
                renewed = any(outcome.renews_token for outcome in outcomes)
                result = self.result(outcomes, [*notes, *[OTHER_BUILD] * renewed])
        except Rejected as refusal:
            result = self.result([judge.outcome_of(test, "rejected") for test in self.tests],
                                 [*submission.notes, str(refusal)])
        except (NotGraded, OSError) as fault:
            result = self.not_graded(str(fault))
        return result._replace(seconds=time.monotonic() - started)


class Trial:
    """One submission's grading, in a scratch folder."""

    def __init__(self, grader: Grader, submission: Submission, folder: str,
                 deadline: float) -> None:
        self.grader, self.lab, self.submission = grader, grader.lab, submission
        self.folder, self.deadline = folder, deadline
        self.builds: dict[bool, Build] = {}

    def build(self, is_optimized: bool) -> Build:
        if is_optimized not in self.builds:
            made = Build(self.lab, os.path.join(self.folder, "O2" if is_optimized else "O0"),
                         self.deadline, is_optimized)
            made.compile(self.submission.files, self.submission.headers, self.grader.border)
            self.builds[is_optimized] = made
        return self.builds[is_optimized]

    def notes(self) -> list[str]:
        return self.build(False).notes

    def fingerprint(self, test: Test) -> bytes:
        return token.fingerprint([test.name.encode(), *self.submission.files.values()])

    def run_all(self) -> list[Outcome]:
        outcomes: list[Outcome] = []
        for test in self.grader.tests:
            self.grader.announce(test)
            unmet = [done.name for done in outcomes if done.name in test.needs and not done.passed]
            if unmet:
                reason = f"Not run: {' and '.join(unmet)} must pass first."
                outcomes.append(judge.outcome_of(test, "skipped", reason))
            else:
                outcomes.append(self.run(test, False))
        return self.with_optimized_runs(outcomes) if self.lab.is_kernel else outcomes

    def with_optimized_runs(self, outcomes: list[Outcome]) -> list[Outcome]:
        """Such a mistake often breaks every test at once, so it costs only the first."""
        for number, test in enumerate(self.grader.tests):
            if outcomes[number].passed:
                self.grader.announce(test)
                brief = test._replace(schedules=min(test.schedules, OPTIMIZED_SCHEDULES))
                outcomes[number] = self.run(brief, True)
                if outcomes[number].score() < test.points:
                    break
        return outcomes

    def run(self, test: Test, is_optimized: bool) -> Outcome:
        try:
            target = self.build(is_optimized).link(self.grader.objects[test.name], None)
            outcome = judge.run(self.lab, test, target, self.fingerprint(test), None, self.deadline)
        except Rejected as refusal:
            outcome = judge.outcome_of(test, "rejected", str(refusal))
        return marked(outcome, is_optimized)

    def replay(self, test: Test, replay: token.Token) -> Outcome:
        if replay.fingerprint != self.fingerprint(test):
            raise Failure(OTHER_FILES)
        for is_optimized in (False, True) if self.lab.is_kernel else (False,):
            try:
                target = self.build(is_optimized).link(self.grader.objects[test.name], replay)
            except Rejected:
                break
            if replay.build == judge.build_of(self.lab, target):
                return marked(judge.run(self.lab, test, target, replay.fingerprint, replay,
                                        self.deadline, self.grader.viewing), is_optimized)
        outcome = self.run_all()[0]
        return outcome._replace(renews_token=outcome.verdict != "rejected")


def marked(outcome: Outcome, is_optimized: bool) -> Outcome:
    if outcome.passed or not is_optimized:
        return outcome
    return outcome._replace(explanation=f"{ONLY_OPTIMIZED}\n\n{outcome.explanation}")
