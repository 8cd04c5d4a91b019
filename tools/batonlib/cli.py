"""Finds the subcommand, and turns whatever stops it into a message and an exit status."""
import argparse
import importlib
import os
import signal
import sys
from typing import NoReturn

from . import files, flags, paths
from .files import tell
from .status import FAILED, SIGNALLED, Failure, Interrupted

# name: (module in commands/, summary). A module has describe(parser) and main(options).
COMMANDS = {
    "run": ("run", "boot, run one program, and power off"),
    "check": ("check", "search a program's schedules for a concurrency bug"),
    "shell": ("shell", "boot to a shell in this terminal"),
    "list": ("listing", "list the bundled programs and their variants"),
    "lab": ("lab", "list, make or test labs, or write a handout or an autograder"),
    "grade": ("grade", "grade a submission to a lab, or a whole class"),
    "doctor": ("doctor", "check the tools that Baton needs, and try a boot"),
}


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Failure(f"{message}\nSee `{self.prog} --help`.")


def formatter(prog: str) -> argparse.HelpFormatter:
    """Asking for the terminal's width would cost every command a slow import."""
    return argparse.RawDescriptionHelpFormatter(prog, width=78)


def overview() -> str:
    rows = "".join(f"  {name:8} {summary}\n" for name, (_, summary) in COMMANDS.items())
    return (f"usage: baton COMMAND [OPTION...]\n\n"
            f"Baton is a small multiprocessor kernel for learning synchronization.\n\n"
            f"commands:\n{rows}\n`baton COMMAND --help` tells more, and `baton --version` "
            f"which release this is.")


def dispatch(words: list[str]) -> int:
    if not words:
        raise Failure(f"a command is needed\n{overview()}")
    name, *words = words
    if name in ("-h", "--help", "help"):
        print(overview())
        return 0
    if name == "--version":
        print("baton", files.read(paths.source("VERSION")).decode().strip())
        return 0
    if name not in COMMANDS:
        raise Failure(f"there is no command '{name}'\n{overview()}")

    module_name, summary = COMMANDS[name]
    module = importlib.import_module(f"{__package__}.commands.{module_name}")
    parser = Parser(prog=f"baton {name}", description=summary.capitalize() + ".",
                    allow_abbrev=False, formatter_class=formatter)
    module.describe(parser)
    if "--" in words and parser.get_default("arguments") is not None:
        split = words.index("--")
        parser.set_defaults(arguments=words[split + 1:])
        words = words[:split]
    if parser.get_default("flags") is not None:
        taken, words = flags.take(words)
        parser.set_defaults(flags=taken)
    status: int = module.main(parser.parse_intermixed_args(words))
    return status


def interrupt(number: int, _frame: object) -> None:
    raise Interrupted(number)


def fill_closed_descriptors() -> None:
    """Otherwise a pipe to QEMU could be given the number of standard input or output."""
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)


def main(words: list[str]) -> int:
    fill_closed_descriptors()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, interrupt)
    try:
        status = dispatch(words)
        if sys.stdout:
            sys.stdout.flush()
        return status
    except Interrupted as stop:
        if stop.number == signal.SIGINT:
            # A shell leaves its loop only if the command died of the signal itself.
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            signal.raise_signal(signal.SIGINT)
        return SIGNALLED + stop.number
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return SIGNALLED + signal.SIGPIPE
    except (Failure, OSError) as error:
        tell(f"baton: {error}")
        return FAILED
