"""Traces name System V objects, message queues, locks on files and signals."""
import test_trace
from harness import fixture
from test_trace import HELPER, MAIN


class Names(test_trace.TraceTest):
    def assert_in_order(self, wanted, names):
        self.assertEqual([name for name in names if name in wanted], wanted)

    def test_waits_steps_and_values(self):
        trace = self.traced(fixture("trace/unix.c"))
        self.assert_in_order(["waits for semaphore 1 of set 1",
                              "waits for a message of type 7 in message queue 1",
                              'waits for a message in message queue "/jobs"',
                              'waits for a lock on file "ledger"',
                              "waits for a signal"], trace.names("waiting", HELPER))
        self.assert_in_order(['locks or unlocks file "ledger"',
                              "sets a handler for SIGUSR1",
                              "signals semaphore 1 of set 1",
                              "sends to message queue 1",
                              'sends to message queue "/jobs"',
                              'locks or unlocks file "ledger"',
                              "sends SIGUSR1 to thread 4"], trace.names("step", MAIN))
        self.assertIn("starts its handler for SIGUSR1", trace.names("step", HELPER))
        self.assertGreaterEqual(trace.wakes().count((MAIN, HELPER)), 4)
        self.assertEqual(trace.values("semaphore 1 of set 1")[-1], 2)
