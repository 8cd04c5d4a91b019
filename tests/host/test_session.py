"""What a machine said while the host command did not run still counts."""
import argparse
import os
import subprocess
from types import SimpleNamespace

from harness import BatonTest

from batonlib import debugger
from batonlib.console import Console
from batonlib.session import Result, Session


class Screen(Console):
    shown = b""

    def show(self, data):
        self.shown += data

    def report(self, text):
        self.shown += text.encode()


class LateHost(BatonTest):
    def pipe_holding(self, content):
        ours, theirs = os.pipe()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        os.set_blocking(ours, False)
        os.write(theirs, content)
        return ours

    def setUp(self):
        machine = SimpleNamespace(records=self.pipe_holding(b"say last report\nend\ndone exit 7\n"),
                                  output=self.pipe_holding(b"last output, "),
                                  ask_for_dump=lambda: None)
        self.session = Session(machine, None, Screen(None))
        self.session.ready = True

    def expect_all(self, result):
        self.assertEqual(result, Result("exit", 7))
        self.assertRegex(self.session.console.shown, b"^last output, last report")

    def test_after_gdb_has_left(self):
        gdb = subprocess.Popen(["true"])
        gdb.wait()
        self.expect_all(debugger.serve(self.session, gdb, argparse.Namespace(timeout=None)))

    def test_after_the_time_limit(self):
        already_past = -1
        self.expect_all(self.session.run(timeout=already_past))
