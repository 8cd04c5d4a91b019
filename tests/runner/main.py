"""Chooses the tests, runs them in parallel, and counts."""
import argparse
import os
import shlex
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from functools import cache
from pathlib import Path

from . import ROOT
from .cases import C_SUITES, GUEST_SECONDS, Case, Outcome, cases_under, execute

SUITES = ("host", *C_SUITES)
LINES_SHOWN = 60

# The tests start thousands of short processes, which spend much of their time in page faults.
# These have glibc take its heap in large steps and in huge pages. Other C libraries ignore them.
FEWER_PAGE_FAULTS = ("glibc.malloc.hugetlb=1:glibc.malloc.top_pad=0x1000000:"
                     "glibc.malloc.mmap_threshold=0x2000000")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/run", description="Run Baton's tests.")
    parser.add_argument("choices", metavar="PATH or WORD", nargs="*",
                        help="a test, a folder of tests, or a part of their names (default: all)")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count() or 1,
                        help="how many to run at once (default: one for each core)")
    parser.add_argument("-v", "--verbose", action="store_true", help="list passes too, with times")
    parser.add_argument("--no-skips", action="store_true", help="fail if any test is skipped")
    parser.add_argument("--list", action="store_true", help="name the runs, and start none")
    return parser.parse_args()


@cache
def everything() -> list[Case]:
    return [case for suite in SUITES for case in cases_under(ROOT / "tests" / suite)]


def choose(choices: list[str]) -> list[Case]:
    if not choices:
        return everything()
    chosen = []
    for choice in choices:
        path = Path(choice).resolve()
        found = list(cases_under(path)) if path.exists() and not is_source_folder(path) else []
        found = found or [case for case in everything() if choice in case.name]
        if not found:
            sys.exit(f"tests/run: no test matches '{choice}'")
        chosen += found
    return list({case.name: case for case in chosen}.values())


def is_source_folder(path: Path) -> bool:
    """So that `kernel` and `user` are words, even at the top of the tree."""
    return path.parent == ROOT and path.is_dir()


def build() -> bool:
    """Once and first, so that a broken build is one message."""
    command = ["tools/baton", "run", "echo", "--timeout", str(GUEST_SECONDS)]
    _, _, report = execute(command)
    if "the build failed" in report or "To install:" in report:
        print(report, end="")
        return False
    return True


def timed(case: Case) -> tuple[Case, Outcome, float]:
    started = time.monotonic()
    return case, case.run(), time.monotonic() - started


def print_failure(case: Case, outcome: Outcome) -> None:
    print(f"FAIL {case.name}: {outcome.fault}")
    if outcome.command:
        print(f"    $ {shlex.join(outcome.command)}")
    lines = outcome.printed.splitlines()
    if len(lines) > LINES_SHOWN:
        half = LINES_SHOWN // 2
        lines[half:-half] = [f"... {len(lines) - LINES_SHOWN} lines ..."]
    for line in lines:
        print(f"    {line[:300]}")


def run_all(cases: list[Case], jobs: int, verbose: bool) -> tuple[int, int]:
    """Returns how many failed, and how many were skipped."""
    failed = skipped = 0
    erase = "\r\x1b[K" if sys.stdout.isatty() else ""
    pool = ThreadPoolExecutor(max(jobs, 1))
    try:
        for count, future in enumerate(as_completed(pool.submit(timed, case) for case in cases), 1):
            case, outcome, seconds = future.result()
            print(erase, end="")
            if outcome.fault:
                failed += 1
                print_failure(case, outcome)
            elif outcome.skipped:
                skipped += 1
                print(f"SKIP {case.name}: {outcome.skipped}")
            elif verbose:
                print(f"ok {seconds:5.1f} s  {case.name}")
            print(f"{count} of {len(cases)}" if erase else "", end="", flush=True)
    finally:
        print(erase, end="")
        pool.shutdown(cancel_futures=True)
    return failed, skipped


def main() -> int:
    options = parse_arguments()
    cases = choose(options.choices)
    if options.list:
        print("\n".join(case.name for case in cases))
        return 0
    os.environ.setdefault("GLIBC_TUNABLES", FEWER_PAGE_FAULTS)
    if not build():
        print(f"0 passed, {len(cases)} failed")
        return 1
    try:
        failed, skipped = run_all(cases, options.jobs, options.verbose)
    except KeyboardInterrupt:
        return 130
    print(f"{len(cases) - failed - skipped} passed, {failed} failed"
          + f", {skipped} skipped" * (skipped > 0))
    return 1 if failed or not cases or skipped and options.no_skips else 0
