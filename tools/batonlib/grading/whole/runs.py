"""Runs one test on a whole program: any proof, the search, what it expects, and its judge."""
import argparse
import shlex
from typing import NamedTuple, Optional

from ...checking import proof, token, tracing
from ...checking.findings import Finding, Summary
from ...status import Failure
from ...target import Target
from .. import judge, limits
from ..lab import Lab, Test
from ..results import NotGraded, Outcome
from . import texts, transcripts
from .case import OUTPUT, Case
from .judges import Judge
from .texts import Objection
from .transcripts import Found, Transcript

LINES_BESIDE_STEPS, LINES_IN_REPLAY = 12, 400


def advice(summary: Summary) -> str:
    names = proof.listed(proof.growers(summary.proof))
    return ("A counter that only goes up makes every state new: make it wrap, or take it out."
            + f" Look at {names}." * bool(names))


class Run(NamedTuple):
    lab: Lab
    test: Test
    case: Case
    judge: Optional[Judge]
    target: Target
    fingerprint: bytes
    deadline: float
    replay: Optional[token.Token] = None
    viewing: judge.Viewing = judge.Viewing()

    def outcome(self) -> Outcome:
        try:
            if self.case.search.prove and not self.replay and (lost := self.failed_proof()):
                return lost
            found = self.search()
            if bug := found.summary.bug():
                return self.failure(bug, found.transcripts[-1])
            if refused := self.first_refused(found.transcripts):
                return self.refusal(found, *refused)
            return self.overall(found)
        except NotGraded as fault:
            raise NotGraded(f"test {self.test.name}: {fault}") from None

    def failed_proof(self) -> Optional[Outcome]:
        summary, seen = transcripts.prove(self.case, self.target, self.deadline)
        budget = self.case.search.states
        if summary.proof.states > budget:
            return self.unproved(f"it has more than the {budget:,} states that this test allows. "
                                 f"{advice(summary)}")
        if bug := summary.bug():
            return self.failure(bug, seen[-1])
        if deed := summary.proof.declined:
            return self.unproved(f"the program {deed}. A proof cannot follow that.")
        if "full" in summary.proof.facts:
            return self.unproved(f"its {proof.states(summary.proof)} fill the memory that a proof "
                                 f"may use. {advice(summary)}")
        if not summary.is_proved():
            raise NotGraded(f"it could not be run: {judge.notes_of(summary)}")
        return None

    def unproved(self, reason: str) -> Outcome:
        return judge.outcome_of(self.test, "unproved",
                                f"This test needs a proof, and there is none: {reason}")

    def search(self, **more: object) -> Found:
        if self.viewing.trace:
            more["trace"] = 1
        found = transcripts.gather(self.case, self.target, self.deadline, self.replay, more,
                                   self.viewing.gdb)
        tracing.save(argparse.Namespace(trace=self.viewing.trace, replay=self.replay, kernel=False,
                                        targets=[self.lab.name], arguments=[self.test.name]),
                     found.summary)
        if found.summary.verdict == "error" or not found.transcripts:
            notes = judge.notes_of(found.summary)
            raise Failure(notes) if self.replay else NotGraded(f"it could not be run: {notes}")
        return found

    def first_refused(self, seen: list[Transcript]) -> Optional[tuple[Transcript, Objection]]:
        """Of several, the one whose schedule has the fewest switches."""
        seen = sorted(seen, key=lambda transcript: transcript.switches)
        with limits.patience("its patterns"):
            for transcript in seen:
                if objection := texts.objection_to(transcript, self.case):
                    return transcript, objection
        return self.judge.first_refused(seen, self.deadline) if self.judge else None

    def overall(self, found: Found) -> Outcome:
        with limits.patience("its patterns"):
            objection = not self.replay and texts.objection_to_all(found.transcripts, self.case)
        if not objection:
            return judge.outcome_of(self.test, "pass")
        return judge.outcome_of(self.test, objection.verdict,
                                self.told(objection, found.transcripts[0], texts.LINES_SHOWN))

    def refusal(self, found: Found, transcript: Transcript, objection: Objection) -> Outcome:
        """Schedules are long to send, so the search is made again for the one that is wanted."""
        if not self.replay:
            found = self.search(tell=transcript.number)
        if not found.summary.findings:
            raise NotGraded("a second search did not come to the same output")
        limit = LINES_IN_REPLAY if self.replay else texts.LINES_SHOWN
        return judge.outcome_of(self.test, objection.verdict,
                                self.told(objection, found.transcripts[-1], limit),
                                self.token_of(found.summary.findings[0], not transcript.has_ended))

    def failure(self, bug: Finding, transcript: Transcript) -> Outcome:
        is_cut = bug.lines[0].startswith("The test did not reach its end")
        if is_cut:
            bug.lines[0] = ("The program does not end within its budget of steps, in any "
                            "schedule. In this one, after a while:")
        shown = transcript._replace(texts={path: text for path, text in transcript.texts.items()
                                           if path != OUTPUT})
        account = Objection(judge.explained(self.lab, bug, self.target))
        return judge.outcome_of(self.test, bug.verdict,
                                self.told(account, shown, LINES_BESIDE_STEPS),
                                self.token_of(bug, is_cut))

    def told(self, objection: Objection, transcript: Transcript, limit: int) -> str:
        command = shlex.join([self.target.program or "", *self.case.arguments])
        paths = [objection.path] if objection.path else list(transcript.texts)
        return "\n\n".join(filter(None, [
            objection.sentence, f"It was run as: {command}",
            *(texts.listing(transcript, path, objection.line, limit) for path in paths)]))

    def token_of(self, finding: Finding, is_cut: bool) -> str:
        return token.write(token.Token(self.fingerprint, self.case.search.races, finding.schedule,
                                       b"", token.FORMAT, False, is_cut))
