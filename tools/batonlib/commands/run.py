"""baton run: behaves like the program itself."""
import argparse
import os
import signal
from typing import Optional

from .. import archive, file_records, keys, machine, result_file, target, trace
from ..console import Streams
from ..numbers import seconds
from ..session import Result, Session
from ..status import FAILED, Failure, Interrupted

# One instruction is one nanosecond. While every CPU is halted, time passes as on the host.
VIRTUAL_TIME = ["-icount", "shift=0,sleep=on"]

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
  baton run my.c queue.c -D SIZE=8 -- first second
  baton run homework/ -O2 -Wall -pthread --file input.txt --out results"""


def describe(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s TARGET [OPTION...] [-- ARG...]"
    parser.epilog = EPILOG
    target.describe(parser)
    parser.add_argument("--timeout", metavar="SECONDS", type=seconds,
                        help="then print the threads and locks, and stop (default: no limit)")
    file_records.describe(parser)
    result_file.describe(parser)
    trace.describe(parser)
    parser.add_argument("--verbose", action="store_true",
                        help="list every thread of a deadlock, not only what fits one screen")
    parser.add_argument("--virtual-time", action="store_true",
                        help="count instructions as time, so that a busy host makes nothing late")
    parser.add_argument("--gdb", action="store_true",
                        help="stop at main in a debugger; the default is then one CPU")
    parser.add_argument("--input", metavar="FILE",
                        help="the program's standard input; for --gdb, which takes the real one")
    machine.describe(parser)


def main(options: argparse.Namespace) -> int:
    # gdb takes each CPU for a thread, and loses a thread that moves while it is stepped.
    options.cpus = options.cpus or (1 if options.gdb else machine.DEFAULT_CPUS)
    saved = result_file.ResultFile("run", options)
    try:
        exchange = file_records.Exchange(options, options.memory)
        result, reports, dying_of = run(options, exchange)
    except Failure as failure:
        saved.write(fields_of(Result("error"), [f"baton: {failure}"], options))
        raise
    status = FAILED if exchange.failed else result.exit_status()
    saved.write({**fields_of(result, reports, options), "status": status, "files": exchange.fields})
    if dying_of:
        raise Interrupted(dying_of)
    return status


def run(options: argparse.Namespace,
        exchange: file_records.Exchange) -> tuple[Result, list[str], int]:
    """Also returns the signal from the user that ended the program, or 0."""
    if options.virtual_time and options.uefi:
        raise Failure("--virtual-time does not go with --uefi, whose firmware it slows too much")
    machine.refuse_what_core_lacks(options)
    console = Streams(open_input(options.input or (os.devnull if options.gdb else None)),
                      after_firmware=options.uefi)
    trace.check_file(options)
    chosen = target.prepare(options, options.variant)
    wanted = {"trace": options.trace, "virtual-time": options.virtual_time, "out": exchange.out,
              "verbose": options.verbose}
    limit = {"time-out": max(1, int(min(options.timeout, 10**6)))} if options.timeout else {}
    settings = exchange.members + archive.for_boot(
        chosen, {"cpus": options.cpus, **limit, **{key: 1 for key in wanted if wanted[key]}},
        options.arguments, options.environment)
    clock = VIRTUAL_TIME if options.virtual_time else []
    dying_of = 0
    if options.gdb:
        from .. import debugger
        result, session = debugger.run(chosen, settings, options, console, clock)
        were_sent = session.result is not None
    else:
        with machine.start(chosen, settings, options, clock) as running:
            session = Session(running, chosen, console)
            with keys.passed_on(session, exchange.out is not None) as pressed:
                result = session.run(options.timeout)
                were_sent = session.collect_files()
        if session.stop_signal or pressed.presses and result == Result("signal", signal.SIGINT):
            dying_of = result.number if result.how == "signal" else 0
    exchange.finish(session.files, were_sent, console.report)
    if session.trace_has_begun or not dying_of:
        trace.save(options, chosen, session.trace_records,
                   trace.Run("run", result.describe(), result.exit_status() != 0, session.reports))
    return result, session.reports, dying_of


def open_input(path: Optional[str]) -> int:
    try:
        if path and os.path.isdir(path):
            raise Failure(f"cannot read {path}: it is a folder")
        return os.open(path, os.O_RDONLY) if path else 0
    except OSError as error:
        raise Failure(f"cannot read {path}: {error.strerror}") from error


def fields_of(result: Result, reports: list[str], options: argparse.Namespace) -> dict[str, object]:
    return {"cpus": options.cpus, "result": result.how, "status": result.exit_status(),
            "files": [],
            "reports": [os.fsencode(text).decode(errors="replace") for text in reports]}
