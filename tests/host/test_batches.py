"""A long search runs in batches, and its result does not depend on how many run at once."""
import json
import threading
import unittest
from contextlib import contextmanager
from types import SimpleNamespace

from harness import PATIENCE, BatonTest

from batonlib.checking.batches import LaterBatches
from batonlib.checking.findings import Summary

ENDLESS = """#include <pthread.h>
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int count;
static void *work(void *unused)
{
    for (;;) { pthread_mutex_lock(&lock); count++; pthread_mutex_unlock(&lock); }
    return unused;
}
int main(void) { pthread_t other; pthread_create(&other, NULL, work, NULL); work(NULL); }"""


class RealSearch(BatonTest):
    def test_every_schedule_is_counted_once_and_the_last_is_traced(self):
        self.write("endless.c", ENDLESS)
        for jobs in ("1", "3"):
            self.baton("check", "endless.c", "--schedules", "301", "--steps", "3000", "--jobs",
                       jobs, "--json", "result.json", "--trace", f"{jobs}.json")
            result = json.loads((self.folder / "result.json").read_text())
            self.assertEqual((result["verdict"], result["schedules"], result["cut"]),
                             ("pass", 301, 301))
        trace = (self.folder / "1.json").read_text()
        self.assertIn("lock", trace)
        self.assertEqual(trace, (self.folder / "3.json").read_text())


class StandIn:
    """For a machine. Its batch ends with the given verdict, once `awaited` is set."""

    def __init__(self, verdict, last, awaited=None):
        self.summary, self.reports = Summary(verdict), []
        self.summary.schedules = last
        self.awaited, self.ended, self.killed = awaited, threading.Event(), threading.Event()
        self.machine = SimpleNamespace(qemu=SimpleNamespace(kill=self.killed.set))
        self.show_progress = self.hide_progress = lambda: None
        self.say = self.reports.append

    def run(self, timeout):
        if self.awaited and not self.awaited.wait(PATIENCE):
            raise AssertionError("the awaited batch never ended")

    def conclude(self, result):
        self.ended.set()
        return self.summary


class Merging(unittest.TestCase):
    def finish(self, machines):
        @contextmanager
        def start(settings):
            yield machines[settings["first"] // 100 - 1]

        later = LaterBatches(start, jobs=4, timeout=None)
        for number in range(1, len(machines) + 1):
            later.add(f"{100 * number} {100 * number + 100} 0")
        return later.finish(StandIn("pass", 100))

    def test_the_earliest_failure_counts_though_a_later_one_comes_first(self):
        quick = StandIn("race", 205)
        result = self.finish([StandIn("deadlock", 190, quick.ended), quick])
        self.assertEqual((result.verdict, result.schedules), ("deadlock", 190))

    def test_a_failure_is_not_hidden_by_a_later_pass(self):
        quick = StandIn("pass", 300)
        self.assertEqual(self.finish([StandIn("race", 150, quick.ended), quick]).verdict, "race")

    def test_a_batch_that_ran_out_of_time_is_no_pass(self):
        machines = [StandIn("pass", 200), StandIn("timeout", 250)]
        self.assertEqual(self.finish(machines).verdict, "timeout")
