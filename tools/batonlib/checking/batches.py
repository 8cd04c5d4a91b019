"""Runs the later batches of a long search, each on a machine of its own.

The kernel decides on the batches. The result is that of the earliest one that fails, so it does
not depend on how many run at once.
"""
import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Optional

from ..session import POLL_SECONDS
from .findings import Summary
from .listener import SearchSession

Starter = Callable[[dict[str, int]], AbstractContextManager[SearchSession]]


class Batch:
    def __init__(self, first: int, last: int, nature: int) -> None:
        self.first = first
        self.settings = {"first": first, "last": last, "nature": nature}
        self.is_taken = False
        self.session: Optional[SearchSession] = None
        self.summary = Summary("timeout")  # unless it gets to run
        self.error: Optional[Exception] = None

    def schedules_run(self) -> int:
        return max(self.session.summary.schedules - self.first, 0) if self.session else 0


class LaterBatches:
    def __init__(self, start: Starter, jobs: int, timeout: Optional[float]) -> None:
        self.start = start
        self.timeout = timeout or float("inf")
        self.deadline = time.monotonic() + self.timeout
        self.batches: list[Batch] = []
        self.threads: list[threading.Thread] = []
        self.room = jobs - 1  # for machines beside the first
        self.lock = threading.Lock()  # guards `is_taken`, `session` and the next
        self.needed_below = float("inf")

    def add(self, record: str) -> None:
        self.batches.append(Batch(*map(int, record.split())))
        if len(self.threads) < self.room:
            self.add_thread()

    def add_thread(self) -> None:
        self.threads.append(threading.Thread(target=self.work))
        self.threads[-1].start()

    def work(self) -> None:
        for batch in self.batches:
            with self.lock:
                if batch.is_taken or batch.first >= self.needed_below:
                    continue
                batch.is_taken = True
            try:
                self.run(batch)
            except Exception as error:
                batch.error, batch.summary = error, Summary("error")
            if batch.summary.verdict != "pass":
                self.stop_from(batch.first + 1)

    def run(self, batch: Batch) -> None:
        with self.start(batch.settings) as session:
            with self.lock:
                batch.session = session
                if batch.first >= self.needed_below:
                    return
            left = self.deadline - time.monotonic()
            if left > 0:
                batch.summary = session.conclude(session.run(left))

    def stop_from(self, schedule: int) -> None:
        with self.lock:
            self.needed_below = min(self.needed_below, schedule)
            for batch in self.batches:
                if batch.session and batch.first >= schedule:
                    batch.session.machine.qemu.kill()

    def stop(self) -> None:
        self.stop_from(0)
        for thread in self.threads:
            thread.join()

    def schedules_run(self) -> int:
        return sum(batch.schedules_run() for batch in self.batches)

    def finish(self, first: SearchSession) -> Summary:
        """The first batch has passed, and its core is free."""
        self.add_thread()
        for thread in self.threads:
            while thread.is_alive():
                first.show_progress()
                thread.join(POLL_SECONDS)
        first.hide_progress()

        result = first.summary
        for batch in self.batches:
            if batch.error:
                raise batch.error
            if batch.summary.verdict == "timeout":
                first.say(f"baton: time-out after {self.timeout:g} s")
                first.summary.verdict = "timeout"
                return first.summary
            for note in batch.summary.notes:
                if note not in first.reports:
                    first.say(note)
            batch.summary.cut += result.cut
            batch.summary.had_one_thread &= result.had_one_thread
            result = batch.summary
            result.notes = first.reports
            if result.verdict != "pass":
                break
        return result
