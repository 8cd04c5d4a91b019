"""Runs one seeded program on Baton and on the host's GNU C library, and compares what they print.

For a longer search, set LIBC_SEED and LIBC_ROUNDS.
"""
import math
import os
import platform
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import BATON, FIXTURES

SOURCES = sorted((FIXTURES / "libc_sample").glob("*.c"))
ROUNDS = int(os.environ.get("LIBC_ROUNDS", "60"))
ARGUMENTS = [os.environ.get("LIBC_SEED", "1"), str(ROUNDS)]
TOLERANCE = 1e-15
ANGLE_TOLERANCE = 1e-12  # near a multiple of pi, a real x87 is limited by its 66-bit pi


def lines_from(command):
    result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=600,
                            env={**os.environ, "TZ": "UTC"})
    if result.returncode != 0:
        raise AssertionError(f"{command[0]}: status {result.returncode}\n{result.stderr.decode()}")
    return result.stdout.decode("latin-1").split("\n")


def agree(ours, theirs):
    if ours == theirs or not ours.startswith("close "):
        return ours == theirs
    our_call, our_value = ours.rsplit(" ", 1)
    their_call, their_value = theirs.rsplit(" ", 1)
    tolerance = ANGLE_TOLERANCE if ours[6:10] in ("sin(", "cos(", "tan(") else TOLERANCE
    return our_call == their_call and math.isclose(
        float(our_value), float(their_value), rel_tol=tolerance, abs_tol=1e-323)


@unittest.skipUnless(platform.libc_ver()[0] == "glibc" and platform.machine() == "x86_64",
                     "needs x86-64 Linux with the GNU C library")
class AgainstHost(unittest.TestCase):
    def test_same_results(self):
        with tempfile.TemporaryDirectory() as folder:
            program = Path(folder) / "sample"
            subprocess.run(["cc", "-fno-builtin", *SOURCES, "-lm", "-o", program], check=True)
            theirs = lines_from([program, *ARGUMENTS])
        ours = lines_from([BATON, "run", *SOURCES, "--", *ARGUMENTS])

        self.assertGreater(len(theirs), 50 * ROUNDS)
        differences = [f"Baton: {our}\nhost:  {their}"
                       for our, their in zip(ours, theirs) if not agree(our, their)]
        if differences:
            self.fail("\n".join([f"{len(differences)} lines differ:", *differences[:20]]))
        self.assertEqual(len(ours), len(theirs))
