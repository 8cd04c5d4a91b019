"""baton shell: connects this terminal to the guest's console."""
import argparse
import os

from .. import archive, build, machine, target
from ..console import Left, Terminal, raw_input_mode
from ..files import tell
from ..session import Session

KEYS = "Ctrl-T shows threads and locks. Ctrl-] leaves at once, even if the system is stuck."


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = f"`poweroff` ends the session.\n{KEYS}"
    parser.add_argument("sources", metavar="FILE.c", nargs="*",
                        help="a program of your own, to be run from the shell by its name")
    target.describe_compiler(parser)
    machine.describe(parser)
    parser.set_defaults(cpus=machine.DEFAULT_CPUS)


def main(options: argparse.Namespace) -> int:
    if options.sources:
        chosen = target.compiled_program(options, options.sources, options.variant)
    else:
        chosen = target.Target(build.system(options.variant), bundled=True)
    settings = archive.for_boot(chosen, {"cpus": options.cpus}, None)
    with machine.start(chosen, settings, options) as running, raw_input_mode(0):
        if os.isatty(0):
            tell(KEYS)
        console = Terminal(0, running.ask_for_dump)
        try:
            return Session(running, chosen, console).run().exit_status()
        except Left:
            console.report("baton: the machine was switched off")
            return 0
