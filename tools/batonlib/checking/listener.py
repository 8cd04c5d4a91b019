"""A session that collects a search's findings, and shows its progress on a terminal."""
from collections.abc import Callable

from .. import progress
from ..console import Console
from ..machine import Machine
from ..report import Report
from ..session import Result, Session
from ..symbols.marks import Marks
from ..target import Target
from .findings import Finding, Summary

FINDING_RECORDS = ("say", "actor", "step", "skipped", "output", "schedule")
PROOF_RECORDS = ("states", "fact", "declined", "starves", "idles", "growth", "grows")


class SearchSession(Session):
    def __init__(self, machine: Machine, target: Target, console: Console) -> None:
        super().__init__(machine, target, console)
        self.summary = Summary("error")
        self.records: list[str] = []
        self.proof_records: list[str] = []
        self.wanted = 0  # how many schedules, if progress is to be shown
        self.bar_is_shown = False
        self.dumps_at_time_out = False
        self.add_batch: Callable[[str], None] = lambda record: None
        self.run_elsewhere: Callable[[], int] = lambda: 0  # schedules, in other batches

    def time_out(self, seconds: str) -> Result:
        """Where a search happened to be says nothing about the program."""
        if self.dumps_at_time_out or not self.ready:
            return super().time_out(seconds)
        self.say(f"baton: time-out after {seconds} s")
        return Result("timeout")

    def act_on(self, kind: str, text: str) -> None:
        if kind == "progress":
            self.summary.schedules = int(text)
            self.show_progress()
        elif kind == "searched":
            self.summary.schedules, self.summary.cut = map(int, text.split())
        elif kind in PROOF_RECORDS:
            self.proof_records.append(f"{kind} {text}")
        elif kind == "batch":
            self.add_batch(text)
        elif kind == "alone":
            self.summary.had_one_thread = True
        elif kind == "finding":
            self.records = [f"{kind} {text}", *(f"say {line}" for line in self.report.lines),
                            *self.records]
        elif kind in FINDING_RECORDS and (self.records or kind != "say"):
            self.records.append(f"{kind} {text}")
        else:
            super().act_on(kind, text)

    def hear_of_proof(self) -> None:
        text, self.proof_records = "\n".join(self.proof_records), []
        if "{" in text:
            self.marks = self.marks or Marks(self.target.kernel.symbols, self.target.symbols_of)
            text = self.marks.replace(text, self.report)
        for record in text.split("\n"):
            kind, _, rest = record.partition(" ")
            self.summary.proof.add(kind, rest)
        self.show_progress()

    def print_report(self) -> None:
        if self.proof_records:
            self.hear_of_proof()
        if not self.records or not self.records[0].startswith("finding "):
            self.report.lines += [line[4:] for line in self.records if line.startswith("say ")]
            self.records = []
            return super().print_report()
        self.marks = self.marks or Marks(self.target.kernel.symbols, self.target.symbols_of)
        head, *records = self.marks.replace("\n".join(self.records), self.report).split("\n")
        _, verdict, count = head.split()
        finding = Finding(verdict, int(count))
        for record in records:
            kind, _, text = record.partition(" ")
            finding.add(kind, text)
        finding.places = [self.marks.place("".join(record.split("\t")[1:2]), self.report)
                          for record in self.records if record.startswith(("step ", "skipped "))]
        self.summary.findings.append(finding)
        self.records, self.report = [], Report()

    def say(self, text: str) -> None:
        self.hide_progress()
        super().say(text)

    def show_progress(self) -> None:
        if (proof := self.summary.proof).states:
            progress.show(f"{proof.states:,} states, {proof.depth:,} steps deep")
            self.bar_is_shown = True
        elif self.wanted:
            done = self.summary.schedules + self.run_elsewhere()
            progress.show_bar(done, self.wanted, "schedules")
            self.bar_is_shown = True

    def hide_progress(self) -> None:
        if self.bar_is_shown:
            progress.hide()
        self.bar_is_shown = False

    def conclude(self, result: Result) -> Summary:
        """A pass needs the kernel's own word for it."""
        self.hide_progress()
        bug = self.summary.bug()
        self.summary.notes = self.reports
        self.summary.trace_records, self.summary.target = self.trace_records, self.target
        self.summary.files = self.files
        if result.how == "timeout":
            self.summary.verdict = "timeout"
        elif result == Result("exit", 1) and bug:
            self.summary.verdict = bug.verdict
        elif result == Result("exit", 0) and self.summary.schedules + self.summary.proof.states > 0:
            self.summary.verdict = "pass"
        return self.summary
