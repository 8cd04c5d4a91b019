"""Runs an instructor's judge on transcripts. It reads what students' programs wrote, so it too runs
only inside QEMU. lib/lab/run_judge.c is the other side."""
import argparse
import os
import re
import time
from collections.abc import Iterator, Sequence
from typing import Optional

from ... import archive, build, compiler, files, given_files, machine, paths
from ...checking import search
from ...console import Streams
from ...session import Result, Session
from ...status import Failure
from ...target import OwnProgram, Target
from ..results import NotGraded
from .case import OUTPUT, Case
from .texts import Objection, lines_of
from .transcripts import Transcript

DRIVER = "run_judge"
BATCH_BYTES = 16 << 20
PLACE = re.compile(r"line (\d{1,9})(?: of (.+?):)?", re.IGNORECASE)


class Capture(Streams):
    def __init__(self) -> None:
        super().__init__(0)
        self.source, self.data = None, b""

    def write(self, descriptor: int, data: bytes) -> None:
        self.data += data

    def report(self, text: str) -> None:
        pass


def compiled(name: str, source: str, header_folders: Sequence[str]) -> OwnProgram:
    made = compiler.programs(compiler.Request([source], header_folders, []))
    if not made:
        raise Failure(f"{source} has no function `main`")
    return OwnProgram(name, made[0].symbols, files.read(made[0].stripped))


def packed(transcript: Transcript, case: Case) -> bytes:
    contents = {path: transcript.content(path) for path in case.texts}
    return b"%d %d %d\n" % (transcript.has_ended, transcript.status, len(contents)) + b"".join(
        b"%d %s\0%s" % (len(content), os.fsencode(path), content)
        for path, content in contents.items())


def batches(transcripts: Sequence[Transcript]) -> Iterator[Sequence[Transcript]]:
    start = size = 0
    for end, transcript in enumerate(transcripts, 1):
        size += sum(len(text.start) for text in transcript.texts.values())
        if size > BATCH_BYTES or end == len(transcripts):
            yield transcripts[start:end]
            start, size = end, 0


class Judge:
    def __init__(self, case: Case, header_folders: Sequence[str]) -> None:
        self.case = case
        self.target = Target(build.system("default"), False, DRIVER,
                             (compiled(DRIVER, paths.source("lib/lab", f"{DRIVER}.c"), []),
                              compiled("judge", case.judge, header_folders)))

    def first_refused(self, transcripts: Sequence[Transcript],
                      deadline: float) -> Optional[tuple[Transcript, Objection]]:
        """Only status 1 refuses. A judge that fails in another way has given no verdict."""
        for batch in batches(transcripts):
            said, reports = self.run(batch, deadline)
            if not said:
                continue
            head, _, reason = said.partition(b"\n")
            index, status = map(int, head.split())
            if status == 1:
                return batch[index], self.objection("\n".join(lines_of(reason)))
            raise NotGraded("\n".join([f"its judge ended with status {status}, and not 0 or 1",
                                       *lines_of(reason), *reports]))
        return None

    def objection(self, reason: str) -> Objection:
        sentence = reason[:1].upper() + reason[1:] or "The lab's judge does not accept this."
        if not (place := PLACE.match(reason)):
            return Objection(sentence)
        named = OUTPUT if place[2] == "the output" else place[2]
        return Objection(sentence, named if named in self.case.texts else next(iter(
            self.case.texts)), int(place[1]))

    def run(self, batch: Sequence[Transcript], deadline: float) -> tuple[bytes, list[str]]:
        tree = {**self.case.given}
        tree["/judge/input"] = self.case.input
        tree["/judge/transcripts"] = b"".join(packed(one, self.case) for one in batch)
        boot = given_files.members(tree) + archive.for_boot(
            self.target, {"cpus": 1}, self.case.arguments, self.case.environment)
        with machine.start(self.target, boot, argparse.Namespace(**search.MACHINE)) as running:
            session = Session(running, self.target, console := Capture())
            session.serve_until(lambda: time.monotonic() > deadline)
        if session.result != Result("exit", 0):
            raise NotGraded("\n".join(["its judge did not finish", *session.reports]))
        return console.data, session.reports
