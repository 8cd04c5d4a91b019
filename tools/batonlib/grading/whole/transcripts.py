"""Searches a whole program's schedules, and gathers what it printed and wrote in each."""
import argparse
import os
import time
from collections.abc import Mapping
from typing import NamedTuple, Optional
from urllib.parse import unquote_to_bytes

from ... import archive, debugger, given_files, machine
from ...checking import proof, search, token
from ...checking.findings import Summary
from ...checking.listener import SearchSession
from ...console import Silence
from ...machine import Machine
from ...target import Target
from ..results import NotGraded
from .case import ERRORS, Case


class Text(NamedTuple):
    size: int         # of the whole, or -1 for a file that is not there
    start: bytearray  # as much as the kernel keeps


class Transcript(NamedTuple):
    number: int  # 0 for that of a finding
    has_ended: bool
    status: int
    threads: int
    switches: int
    steps: int
    leaves_orphans: bool  # the first process ended before some other
    texts: dict[str, Text]

    def content(self, path: str) -> bytes:
        """Of a schedule that was cut, only whole lines count."""
        start = bytes(self.texts[path].start)
        return start if self.has_ended else start[:start.rfind(b"\n") + 1]


class Found(NamedTuple):
    summary: Summary
    transcripts: list[Transcript]


class TranscriptSession(SearchSession):
    def __init__(self, running: Machine, target: Target, watched: list[str]) -> None:
        super().__init__(running, target, Silence())
        self.watched = watched
        self.transcripts: list[Transcript] = []
        self.arriving = bytearray()

    def act_on(self, kind: str, text: str) -> None:
        if kind == "transcript":
            number, has_ended, status, threads, switches, steps, orphans = map(int, text.split())
            self.transcripts.append(Transcript(number, bool(has_ended), status, threads, switches,
                                               steps, bool(orphans), {}))
        elif kind == "text":
            texts, self.arriving = self.transcripts[-1].texts, bytearray()
            texts[self.watched[len(texts)]] = Text(int(text), self.arriving)
        elif kind == "bytes":
            self.arriving += unquote_to_bytes(text)
        else:
            super().act_on(kind, text)

    def found(self) -> Found:
        if self.result is None and not self.stopped:
            raise NotGraded("time-out, by the host's clock")
        return Found(self.conclude(self.result or self.explain_stop()), self.transcripts)


def boot_archive(case: Case, target: Target, replay: Optional[token.Token],
                 more: Mapping[str, object]) -> bytes:
    switches = {"must_end": case.must_end, "any_status": case.statuses != {0},
                "cut": replay and replay.is_cut}
    settings = {**case.search.settings(), **{key: 1 for key in switches if switches[key]}, **more}
    members = {"input": case.input,
               "watched": b"".join(os.fsencode(path) + b"\0" for path in case.texts)}
    if replay:
        members["replay"] = " ".join(map(str, replay.schedule)).encode()
    return (b"".join(archive.member(name, content) for name, content in members.items())
            + given_files.members(case.given)
            + archive.for_boot(target, settings, case.arguments, case.environment))


def prove(case: Case, target: Target, deadline: float) -> Found:
    """It is stopped once it has more states than the test allows."""
    more = {"proof_memory": proof.DEFAULT_MIB, "starvation": int(case.search.starvation)}
    options = argparse.Namespace(**search.MACHINE)
    options.memory += proof.DEFAULT_MIB
    with machine.start(target, boot_archive(case, target, None, more), options) as running:
        session = TranscriptSession(running, target, [*case.texts, ERRORS])

        def is_over_budget() -> bool:
            return session.summary.proof.states > case.search.states

        session.serve_until(lambda: is_over_budget() or time.monotonic() > deadline)
        return Found(session.summary, []) if is_over_budget() else session.found()


def gather(case: Case, target: Target, deadline: float, replay: Optional[token.Token] = None,
           more: Mapping[str, object] = {}, with_gdb: bool = False) -> Found:
    with machine.start(target, boot_archive(case, target, replay, more),
                       argparse.Namespace(**search.MACHINE),
                       debugger.QEMU_OPTIONS * with_gdb) as running:
        session = TranscriptSession(running, target, [*case.texts, ERRORS])
        if with_gdb:
            result = debugger.attach(session, argparse.Namespace(timeout=None))
            if result.how == "stopped":
                raise NotGraded("you left gdb before the schedule had ended")
            return Found(session.conclude(result), session.transcripts)
        session.serve_until(lambda: time.monotonic() > deadline)
        return session.found()
