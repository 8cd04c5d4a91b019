"""Grades submissions in parallel, each in its own process, so that none can stop the rest."""
import os
import pickle
import signal
import tempfile
from collections.abc import Iterator, Sequence
from typing import IO, NoReturn

from .. import progress
from .grader import Grader
from .results import Result
from .submission import Submission


def work(grader: Grader, submission: Submission, answer: IO[bytes]) -> NoReturn:
    status = 1
    try:
        try:
            result = grader.grade(submission)
        except Exception as error:
            result = grader.not_graded(str(error) or repr(error))
        pickle.dump(result, answer)
        answer.flush()
        status = 0
    finally:
        os._exit(status)


def grade_all(grader: Grader, submissions: Sequence[Submission],
              jobs: int) -> Iterator[tuple[int, Result]]:
    """Yields each one's index and result as it comes."""
    waiting = list(enumerate(submissions))
    running: dict[int, tuple[int, IO[bytes]]] = {}
    try:
        for done in range(len(submissions)):
            while waiting and len(running) < jobs:
                index, submission = waiting.pop(0)
                answer: IO[bytes] = tempfile.TemporaryFile()
                running[os.fork() or work(grader, submission, answer)] = (index, answer)
            progress.show_bar(done, len(submissions), "submissions")
            pid = 0
            while pid not in running:
                pid, status = os.wait()
            index, answer = running.pop(pid)
            progress.hide()
            with answer:
                answer.seek(0)
                yield index, (pickle.load(answer) if status == 0
                              else grader.not_graded("its process was stopped"))
    finally:
        progress.hide()
        for pid in running:
            os.kill(pid, signal.SIGTERM)
        for pid in running:
            os.waitpid(pid, 0)
