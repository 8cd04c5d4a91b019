"""baton check: searches a program's schedules for a bug, explains it, and replays it."""
import argparse
import json
import time

from .. import files, machine, target, trace
from ..checking import kernel, presentation, search, tracing
from ..checking.findings import Summary
from ..status import Failure
from .run import check_result_file, seconds

JSON_FORMAT = 1

EPILOG = """\
The program runs many times, each time with its threads in another order.

exit status:
  0    nothing found
  1    a bug found: assertion, deadlock, livelock, race, misuse or crash
  124  time-out
  125  Baton could not do it: usage, compile error, missing tool, kernel panic

examples:
  baton check my.c
  baton check philosophers -- naive
  baton check my.c --no-races --outcomes
  baton check --kernel explore/semaphore --replace mine/semaphore.c"""


def describe(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s TARGET [OPTION...] [-- ARG...]"
    parser.epilog = EPILOG
    target.describe(parser)
    number = machine.whole_number
    parser.add_argument("--schedules", metavar="N", type=number(1, 10**9), default=1000,
                        help="how many schedules to try (default 1000)")
    parser.add_argument("--seed", metavar="N", type=number(0, 10**18 - 1), default=1,
                        help="which schedules (default 1)")
    parser.add_argument("--steps", metavar="N", type=number(1, search.STEP_LIMIT),
                        help="cut each schedule after N steps (default: chosen as it goes)")
    parser.add_argument("--no-races", dest="races", action="store_false",
                        help="don't count a data race as a failure")
    parser.add_argument("--outcomes", action="store_true",
                        help="list each distinct output, with a replay token")
    parser.add_argument("--replay", metavar="TOKEN", help="run exactly that schedule again")
    parser.add_argument("--gdb", action="store_true", help="with --replay: stop in a debugger")
    parser.add_argument("--input", metavar="FILE",
                        help="the program's standard input in every schedule; - for the real one")
    parser.add_argument("--timeout", metavar="SECONDS", type=seconds,
                        help="stop after so long (default: no limit)")
    parser.add_argument("--json", metavar="FILE", help="write the result there, for scripts")
    trace.describe(parser)
    kernel.describe(parser)


def main(options: argparse.Namespace) -> int:
    if options.json:
        check_result_file(options)
    started = time.monotonic()
    try:
        if options.gdb and options.replay is None:
            raise Failure("--gdb needs --replay TOKEN: find a schedule first, then debug it")
        trace.check_file(options)
        if not options.kernel and (options.cpus or options.replacements):
            raise Failure("--cpus and --replace go with --kernel; a program is checked one thread "
                          "at a time")
        summary = kernel.run(options) if options.kernel else search.run(options)
    except Failure as failure:
        write_result(options, Summary("error", notes=[f"baton: {failure}"]), "", started)
        raise
    for listing in presentation.outcomes(summary) if options.outcomes else []:
        files.write_all(1, listing)
    report = presentation.report(summary, options)
    if report:
        files.tell(report)
    write_result(options, summary, report, started)
    tracing.save(options, summary)
    return summary.exit_status()


def write_result(options: argparse.Namespace, summary: Summary, report: str,
                 started: float) -> None:
    if not options.json:
        return
    fields = {"format": JSON_FORMAT, "command": "check", "target": options.targets,
              "arguments": options.arguments, "verdict": summary.verdict,
              "schedules": summary.schedules, "cut": summary.cut, "seed": options.seed,
              "seconds": round(time.monotonic() - started, 3),
              "report": "\n".join([*summary.notes, report]).strip()}
    if bug := summary.bug():
        fields.update(replay=bug.token, message=bug.lines[0])
    if options.outcomes:
        fields["outcomes"] = [{"output": found.output.decode(errors="replace"),
                               "verdict": found.verdict, "schedules": found.count,
                               "replay": found.token} for found in summary.findings]
    with open(options.json, "w") as file:
        print(json.dumps(fields, indent=2), file=file)
