"""What the tests of the host command share."""
import codecs
import os
import pty
import re
import select
import shutil
import subprocess
import sys
import tempfile
import termios
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BATON = str(ROOT / "tools/baton")
FIXTURES = Path(__file__).resolve().parent / "fixtures"
PATIENCE = 120  # seconds before a condition that never comes fails its test

sys.path.insert(0, str(ROOT / "tools"))


def fixture(name):
    return str(FIXTURES / name)


def wait_until(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.02)


class BatonTest(unittest.TestCase):
    """Each test has an empty folder, and runs its commands there."""

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, self.folder)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def command(self, *words, status=0, input=b"", **environment):
        """Returns standard output as bytes, and standard error as text."""
        done = subprocess.run(words, input=input, capture_output=True, cwd=self.folder,
                              env={**os.environ, **environment}, timeout=4 * PATIENCE)
        report = done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, status, f"{done.stdout[-2000:]}\n{report}")
        self.assertNotIn("Traceback", report)
        return done.stdout, report

    def baton(self, *words, **more):
        return self.command(BATON, *words, **more)

    def start(self, *words, **more):
        more = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, **more}
        process = subprocess.Popen([BATON, *words], cwd=self.folder, **more)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def path_without(self, *hidden):
        """A PATH with every command but these."""
        commands = self.folder / "bin"
        commands.mkdir()
        for folder in filter(os.path.isdir, os.get_exec_path()):
            for name in os.listdir(folder):
                if name not in hidden and not (commands / name).is_symlink():
                    (commands / name).symlink_to(os.path.join(folder, name))
        return str(commands)


class Terminal:
    """A command on a pseudo-terminal that is its controlling terminal, as a user's is."""

    def __init__(self, test, *words):
        self.master, self.slave = pty.openpty()
        os.set_blocking(self.master, False)
        self.first_modes = self.modes()
        self.unread = self.seen = ""
        self.unsent = b""
        self.decoder = codecs.getincrementaldecoder("utf-8")("replace")
        test.addCleanup(os.close, self.master)
        test.addCleanup(os.close, self.slave)
        self.process = test.start(*words, stdin=self.slave, stdout=self.slave, stderr=self.slave,
                                  start_new_session=True, env={**os.environ, "TERM": "dumb"},
                                  preexec_fn=lambda: os.close(os.open(os.ttyname(0), os.O_RDWR)))

    def modes(self):
        return termios.tcgetattr(self.slave)

    def type(self, text):
        self.unsent += text.encode()

    def exchange(self):
        writers = [self.master] if self.unsent else []
        readable, writable, _ = select.select([self.master], writers, [], 0.05)
        if writable:
            self.unsent = self.unsent[os.write(self.master, self.unsent):]
        if readable:
            text = self.decoder.decode(os.read(self.master, 65536))
            self.seen += text
            self.unread += text.replace("\r", "")

    def serve_until(self, condition, what):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            assert time.monotonic() < deadline, f"no {what} after:\n{self.seen[-3000:]}"
            self.exchange()
        return result

    def expect(self, pattern):
        """Returns what came up to the end of the match, without carriage returns."""
        match = self.serve_until(lambda: re.search(pattern, self.unread, re.MULTILINE), pattern)
        text, self.unread = self.unread[:match.end()], self.unread[match.end():]
        return text

    def status(self):
        self.serve_until(lambda: self.process.poll() is not None, "exit")
        return self.process.returncode
