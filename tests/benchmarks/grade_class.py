#!/usr/bin/env python3
"""Makes a mixed class from each lab's known solutions, grades it, and says how long that took.

Six students in ten hand in a right solution, three a wrong one, and the rest the untouched handout
or a file that does not compile. Equal submissions must get equal scores.
"""
import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tools"))
from batonlib.grading import lab as labs  # noqa: E402
from batonlib.grading import verify  # noqa: E402
from batonlib.grading.grader import Grader  # noqa: E402

MIX = ("right", "wrong", "right", "right", "wrong", "right", "other", "right", "wrong", "right")


def make_class(lab, count, path):
    """A download as Canvas names it. Each student is named after the solution that they copy."""
    pools = {kind: [] for kind in MIX}
    for known in verify.known_solutions(lab):
        kind = {"reference": "right", "handout": "other"}.get(known.kind, known.kind)
        pools[kind].append((f"{kind}-{known.name}", known.submission.files))
    pools["other"].append(("other-broken", dict.fromkeys(lab.files, b"not C\n")))
    with zipfile.ZipFile(path, "w") as download:
        for number in range(count):
            pool = pools[MIX[number % len(MIX)]] or pools["other"]
            pool.append(pool.pop(0))
            name, files = pool[-1]
            for file, content in files.items():
                download.writestr(f"{name}_{number}_1_{os.path.basename(file)}",
                                  content + b"/* student %d */\n" % number)


def cpu_seconds():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def measure(name, count, jobs, folder):
    """Returns whether every score is as it should be."""
    lab = labs.find(name)
    make_class(lab, count, folder / "class.zip")
    Grader(lab, 0)  # The first build is not part of the time.
    started, used = time.monotonic(), cpu_seconds()
    subprocess.run([ROOT / "tools/baton", "grade", name, "--class", folder / "class.zip", "--out",
                    folder / "out", "--jobs", str(jobs)], stdout=subprocess.DEVNULL, check=True)
    elapsed, used = time.monotonic() - started, cpu_seconds() - used

    results = [json.loads(path.read_text()) for path in folder.glob("out/results/*.json")]
    scores = {(result["student"], result["score"]) for result in results}
    sound = len(scores) == len(dict(scores)) and all(
        student.startswith("right") == (score == lab.max_score()) for student, score in scores)
    slowest = max(result["execution_time"] for result in results)
    print(f"{lab.name:16} {count} submissions in {elapsed:6.1f} s, using {used:6.1f} s of CPU; the "
          f"slowest took {slowest} s" + f"; WRONG: {sorted(scores)}" * (not sound), flush=True)
    return sound


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labs", metavar="LAB", nargs="*", default=labs.bundled_names())
    parser.add_argument("--students", type=int, default=100)
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    sound = True
    for name in options.labs:
        with tempfile.TemporaryDirectory() as folder:
            sound &= measure(name, options.students, options.jobs, Path(folder))
    return int(not sound)


if __name__ == "__main__":
    sys.exit(main())
