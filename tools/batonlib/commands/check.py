"""baton check: searches a program's schedules for a bug, explains it, and replays it."""
import argparse

from .. import file_records, files, machine, result_file, screen, target, trace
from ..checking import kernel, presentation, proof, search, tracing
from ..checking.findings import Summary
from ..numbers import seconds, whole_number
from ..status import FAILED, Failure

EPILOG = """\
The program runs many times, each time with its threads in another order.

exit status:
  0    nothing found; with --prove, proved
  1    a bug found: assertion, deadlock, livelock, race, misuse, crash or starvation
  124  time-out, or a proof has filled its memory
  125  Baton could not do it: usage, compile error, missing tool, kernel panic, proof declined

examples:
  baton check my.c
  baton check philosophers -- naive
  baton check my.c --prove --starvation
  baton check my.c --no-races --outcomes
  baton check --kernel explore/semaphore --replace mine/semaphore.c"""


def describe(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s TARGET [OPTION...] [-- ARG...]"
    parser.epilog = EPILOG
    target.describe(parser)
    parser.add_argument("--schedules", metavar="N", type=whole_number(1, 10**9), default=1000,
                        help="how many schedules to try (default 1000)")
    parser.add_argument("--seed", metavar="N", type=whole_number(0, 10**18 - 1), default=1,
                        help="which schedules (default 1)")
    parser.add_argument("--steps", metavar="N", type=whole_number(1, search.STEP_LIMIT),
                        help="cut each schedule after N steps (default: chosen as it goes)")
    parser.add_argument("--jobs", metavar="N", type=whole_number(1, 1024),
                        default=machine.core_count(),
                        help="how many of the host's cores a long search may use (default: all)")
    parser.add_argument("--no-races", dest="races", action="store_false",
                        help="don't count a data race as a failure")
    parser.add_argument("--no-spurious", dest="spurious", action="store_false",
                        help="a condition wait never ends without a signal")
    parser.add_argument("--any-order", action="store_true",
                        help="a post, signal or unlock may wake any waiter, not just the first")
    parser.add_argument("--memory-model", choices=["sc", "tso"], default="sc",
                        help="tso gives each thread an x86 store buffer (default sc: none)")
    parser.add_argument("--prove", action="store_true",
                        help="search every state, and so every schedule")
    parser.add_argument("--starvation", action="store_true",
                        help="with --prove: fail if a thread can be kept waiting for ever")
    parser.add_argument("--proof-memory", metavar="MIB", default=proof.DEFAULT_MIB,
                        type=whole_number(proof.LEAST_MIB, proof.MOST_MIB),
                        help=f"how much a proof may use (default {proof.DEFAULT_MIB})")
    parser.add_argument("--outcomes", action="store_true",
                        help="list each distinct output, with a replay token")
    parser.add_argument("--verbose", action="store_true",
                        help="report every thread and step, not only what fits one screen")
    parser.add_argument("--replay", metavar="TOKEN", help="run exactly that schedule again")
    parser.add_argument("--gdb", action="store_true", help="with --replay: stop in a debugger")
    parser.add_argument("--input", metavar="FILE",
                        help="the program's standard input in every schedule; - for the real one")
    parser.add_argument("--timeout", metavar="SECONDS", type=seconds,
                        help="stop after so long (default: no limit)")
    file_records.describe(parser)
    result_file.describe(parser)
    trace.describe(parser)
    kernel.describe(parser)


def main(options: argparse.Namespace) -> int:
    saved = result_file.ResultFile("check", options)
    try:
        if options.gdb and options.replay is None:
            raise Failure("--gdb needs --replay TOKEN: find a schedule first, then debug it")
        trace.check_file(options)
        if not options.kernel and (options.cpus or options.replacements):
            raise Failure("--cpus and --replace go with --kernel; a program is checked one thread "
                          "at a time")
        if options.kernel and (options.any_order or not options.spurious):
            raise Failure("--any-order and --no-spurious are for programs; with --kernel, the "
                          "kernel's own code decides who wakes")
        if options.kernel and options.memory_model != "sc":
            raise Failure("--memory-model tso is for programs; kernel code is checked without "
                          "store buffers")
        if options.starvation and not options.prove:
            raise Failure("--starvation needs --prove: only a search of every state can see it")
        if options.prove and options.kernel:
            raise Failure("--prove is for programs; kernel code can only be sampled")
        options.prove &= options.replay is None
        exchange = file_records.Exchange(options, search.MEMORY_MIB)
        summary = kernel.run(options) if options.kernel else search.run(options, exchange)
    except Failure as failure:
        saved.write(fields_of(Summary("error", notes=[f"baton: {failure}"]), "", options))
        raise
    for listing in presentation.outcomes(summary) if options.outcomes else []:
        files.write_all(1, listing)
    report = presentation.report(summary, options)
    exchange.finish(summary.files, summary.verdict not in ("timeout", "error"), files.tell)
    if report:
        files.tell(screen.dress(report))
    saved.write({**fields_of(summary, report, options), "files": exchange.fields})
    tracing.save(options, summary)
    return FAILED if exchange.failed else summary.exit_status()


def fields_of(summary: Summary, report: str, options: argparse.Namespace) -> dict[str, object]:
    fields = {"verdict": summary.verdict, "schedules": summary.schedules, "cut": summary.cut,
              "seed": options.seed, "files": [],
              "report": "\n".join([*summary.notes, report]).strip()}
    if options.prove:
        fields.update(proved=summary.is_proved(), states=summary.proof.states)
    if bug := summary.bug():
        fields.update(replay=bug.token, message=bug.lines[0])
    if options.outcomes:
        fields["outcomes"] = [{"output": found.output.decode(errors="replace"),
                               "verdict": found.verdict, "schedules": found.count,
                               "replay": found.token} for found in summary.findings]
    return fields
