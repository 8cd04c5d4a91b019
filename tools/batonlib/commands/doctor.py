"""baton doctor: finds out whether this machine can run Baton, and what to install if not."""
import argparse
import sys

from .. import paths, tools
from ..status import Failure

GREETING = "a program ran on two CPUs"


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The exit status is 0 if `baton run` works, though optional tools be missing."


def main(_options: argparse.Namespace) -> int:
    complete, table = tools.attempt([paths.source("tools/parts"), "check"])
    print(table, flush=True)
    if not complete:
        raise Failure("a tool that every run needs is missing. `make setup` installs it.")
    booted, said = tools.attempt([sys.executable, paths.source("tools/baton"), "run", "echo",
                                  "--timeout", "60", "--", GREETING])
    if not booted or GREETING not in said:
        raise Failure(f"the tools are there, but a trial run failed:\n{said}")
    print(f"{'trial boot':13} {GREETING}")
    return 0
