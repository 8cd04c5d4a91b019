"""baton shell: connects this terminal to the guest's console."""
import argparse
import os

from .. import archive, build, file_records, machine, target
from ..console import Left, Terminal, raw_input_mode
from ..files import tell
from ..session import Result, Session
from ..status import FAILED

KEYS = "Ctrl-T shows threads and locks. Ctrl-] leaves at once, even if the system is stuck."


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = f"`poweroff` ends the session.\n{KEYS}"
    parser.add_argument("targets", metavar="SOURCE", nargs="*",
                        help=".c files or a folder of them, to be run from the shell by name")
    target.describe_compiler(parser)
    file_records.describe(parser)
    machine.describe(parser)
    parser.set_defaults(cpus=machine.DEFAULT_CPUS)


def main(options: argparse.Namespace) -> int:
    machine.refuse_what_core_lacks(options)
    exchange = file_records.Exchange(options, options.memory)
    if options.targets:
        chosen = target.with_names(target.compiled_programs(options, options.variant), options)
    else:
        chosen = target.Target(build.system(options.variant), bundled=True)
    settings = exchange.members + archive.for_boot(
        chosen, {"cpus": options.cpus, **({"out": 1} if exchange.out else {})}, None,
        options.environment)
    with machine.start(chosen, settings, options) as running, raw_input_mode(0):
        if os.isatty(0):
            tell(KEYS)
        console = Terminal(0, running.ask_for_dump)
        session = Session(running, chosen, console)
        try:
            result = session.run()
        except Left:
            console.report("baton: the machine was switched off")
            result = Result("stopped")
        # Ctrl-] waits for the kernel only if there is something to save.
        were_sent = exchange.out is not None and session.collect_files()
    exchange.finish(session.files, were_sent, console.report)
    return FAILED if exchange.failed else result.exit_status()
