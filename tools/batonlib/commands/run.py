"""baton run: behaves like the program itself."""
import argparse
import os
import time
from typing import Optional

from .. import archive, machine, target, trace
from ..console import Streams
from ..session import Result, Session
from ..status import Failure

JSON_FORMAT = 1

EPILOG = """\
Standard input and output are the program's. Reports go to standard error.

exit status:
  the program's own, or
  123      deadlock
  124      time-out
  125      Baton could not do it: usage, compile error, missing tool, kernel panic
  128 + N  killed as by signal N: 134 abort, 139 bad access

examples:
  baton run philosophers --cpus 4 -- naive
  baton run my.c queue.c -D SIZE=8 -- first second"""


def seconds(text: str) -> float:
    try:
        if 0 < float(text) < float("inf"):
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"'{text}' is not a positive number of seconds")


def describe(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s TARGET [OPTION...] [-- ARG...]"
    parser.epilog = EPILOG
    target.describe(parser)
    parser.add_argument("--timeout", metavar="SECONDS", type=seconds,
                        help="then print the threads and locks, and stop (default: no limit)")
    parser.add_argument("--json", metavar="FILE", help="write the result there, for scripts")
    trace.describe(parser)
    parser.add_argument("--gdb", action="store_true",
                        help="stop at main in a debugger; the default is then one CPU")
    parser.add_argument("--input", metavar="FILE",
                        help="the program's standard input; for --gdb, which takes the real one")
    machine.describe(parser)


def main(options: argparse.Namespace) -> int:
    # gdb takes each CPU for a thread, and loses a thread that moves while it is stepped.
    options.cpus = options.cpus or (1 if options.gdb else machine.DEFAULT_CPUS)
    if options.json:
        check_result_file(options)
    started = time.monotonic()
    try:
        result, reports = run(options)
    except Failure as failure:
        write_result(options, Result("error"), [f"baton: {failure}"], started)
        raise
    write_result(options, result, reports, started)
    return result.exit_status()


def run(options: argparse.Namespace) -> tuple[Result, list[str]]:
    console = Streams(open_input(options.input or (os.devnull if options.gdb else None)),
                      after_firmware=options.uefi)
    trace.check_file(options)
    chosen = target.prepare(options, options.variant)
    tracing = {"trace": 1} if options.trace else {}
    settings = archive.for_boot(chosen, {"cpus": options.cpus, **tracing}, options.arguments)
    if options.gdb:
        from .. import debugger
        result, session = debugger.run(chosen, settings, options, console)
    else:
        with machine.start(chosen, settings, options) as running:
            session = Session(running, chosen, console)
            result = session.run(options.timeout)
    trace.save(options, chosen, session.trace_records,
               trace.Run("run", result.describe(), result.exit_status() != 0, session.reports))
    return result, session.reports


def open_input(path: Optional[str]) -> int:
    try:
        if path and os.path.isdir(path):
            raise Failure(f"cannot read {path}: it is a folder")
        return os.open(path, os.O_RDONLY) if path else 0
    except OSError as error:
        raise Failure(f"cannot read {path}: {error.strerror}") from error


def check_result_file(options: argparse.Namespace) -> None:
    """Fails before a long run, not after it. Also empties an earlier run's result."""
    if target.is_source(options.json):
        raise Failure(f"--json would overwrite the source file {options.json}")
    try:
        open(options.json, "w").close()
    except OSError as error:
        raise Failure(f"cannot write {options.json}: {error.strerror}") from error


def write_result(options: argparse.Namespace, result: Result, reports: list[str],
                 started: float) -> None:
    if not options.json:
        return
    import json
    fields = {"format": JSON_FORMAT, "command": "run", "target": options.targets,
              "arguments": options.arguments, "cpus": options.cpus, "result": result.how,
              "status": result.exit_status(), "seconds": round(time.monotonic() - started, 3),
              "reports": [os.fsencode(text).decode(errors="replace") for text in reports]}
    with open(options.json, "w") as file:
        print(json.dumps(fields, indent=2), file=file)
