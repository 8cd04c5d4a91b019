"""baton shell: connects this terminal to the guest's console."""
import argparse
import os

from .. import archive, build, machine
from ..console import Left, Terminal, raw_input_mode
from ..files import tell
from ..session import Session
from ..target import Target

KEYS = "Ctrl-T shows threads and locks. Ctrl-] leaves at once, even if the system is stuck."


def describe(parser: argparse.ArgumentParser) -> None:
    parser.epilog = f"`poweroff` ends the session.\n{KEYS}"
    machine.describe(parser)
    parser.set_defaults(cpus=machine.DEFAULT_CPUS)


def main(options: argparse.Namespace) -> int:
    target = Target(build.system(options.variant), bundled=True)
    settings = archive.for_run(target, [], {"cpus": options.cpus})
    with machine.start(target, settings, options) as running, raw_input_mode(0):
        if os.isatty(0):
            tell(KEYS)
        console = Terminal(0, running.ask_for_dump)
        try:
            return Session(running, target, console).run().exit_status()
        except Left:
            console.report("baton: the machine was switched off")
            return 0
