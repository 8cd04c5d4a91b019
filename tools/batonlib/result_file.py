"""--json FILE: the result of `run` or `check`, for scripts."""
import argparse
import time

from . import sources
from .status import Failure

FORMAT = 1


def describe(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", metavar="FILE", help="write the result there, for scripts")


class ResultFile:
    """Making one fails before a long run, not after it, and empties an earlier run's result."""

    def __init__(self, command: str, options: argparse.Namespace) -> None:
        self.path = options.json
        self.heading = {"format": FORMAT, "command": command, "target": options.targets,
                        "arguments": options.arguments}
        self.started = time.monotonic()
        if not self.path:
            return
        if sources.is_source(self.path):
            raise Failure(f"--json would overwrite the source file {self.path}")
        try:
            open(self.path, "w").close()
        except OSError as error:
            raise Failure(f"cannot write {self.path}: {error.strerror}") from error

    def write(self, fields: dict[str, object]) -> None:
        if not self.path:
            return
        import json
        seconds = round(time.monotonic() - self.started, 3)
        with open(self.path, "w") as file:
            print(json.dumps({**self.heading, **fields, "seconds": seconds}, indent=2), file=file)
