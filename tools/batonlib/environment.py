"""The environment variables that a program starts with. None comes from the host unasked."""
import argparse
import os
from collections.abc import Sequence

USUAL = ("HOME=/home/student", "PWD=/home/student", "USER=root", "LOGNAME=root", "SHELL=/bin/sh",
         "PATH=/bin")


def assignment(text: str) -> str:
    if text.find("=") < 1:
        raise argparse.ArgumentTypeError(f"'{text}' is not of the form NAME=VALUE")
    return text


def describe(parser: "argparse._ActionsContainer") -> None:
    parser.add_argument("--env", dest="environment", metavar="NAME=VALUE", type=assignment,
                        action="append", default=[],
                        help="set an environment variable of the program; may be repeated")


def packed(assignments: Sequence[str]) -> bytes:
    """Of two values for one name, the later counts."""
    by_name = {text.partition("=")[0]: text for text in (*USUAL, *assignments)}
    return b"".join(os.fsencode(text) + b"\0" for text in by_name.values())
