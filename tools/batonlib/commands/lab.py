"""baton lab: lists the labs, writes a handout or an autograder, and tests a lab."""
import argparse

from .. import files
from ..grading import gradescope, handout, verify
from ..grading import lab as labs
from ..status import Failure
from .grade import describe_lab

OPERANDS: dict[str, list[str]] = {"list": [], "start": ["LAB", "DIR"], "verify": ["LAB"],
                                  "gradescope": ["LAB", "OUT.zip"]}

EPILOG = """\
actions:
  list                     name the labs
  start LAB DIR            write a handout: Baton with the lab's solution cut out
  verify LAB               grade the lab's known solutions; status 1 if one is graded wrongly
  gradescope LAB OUT.zip   write an autograder for Gradescope

LAB is a name from the list, or the folder of a lab of your own."""


def describe(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s ACTION [LAB [PATH]] [OPTION...]"
    parser.epilog = EPILOG
    parser.add_argument("action", metavar="ACTION", choices=list(OPERANDS), help="see below")
    parser.add_argument("operands", nargs="*", default=[], help=argparse.SUPPRESS)
    describe_lab(parser)
    parser.add_argument("--slim", action="store_true",
                        help="start: only the lab's own files, for use with an installed baton")
    parser.add_argument("--solution", dest="solutions", metavar="NAME", action="append", default=[],
                        help="verify only this one: its folder's name, reference or handout")
    parser.add_argument("--quick", action="store_true",
                        help="verify only the reference and the handout, on a few schedules")


def main(options: argparse.Namespace) -> int:
    wanted = OPERANDS[options.action]
    if len(options.operands) != len(wanted):
        raise Failure(f"usage: {' '.join(['baton lab', options.action, *wanted])}")
    if options.slim and options.action != "start":
        raise Failure("--slim is for `baton lab start`")
    if options.action == "list":
        list_labs()
        return 0
    lab = labs.find(options.operands[0], options.hidden)
    if options.action == "verify":
        return int(not verify.run(lab, options.solutions, options.quick, options.jobs,
                                  options.timeout))
    path = options.operands[1]
    if options.action == "gradescope":
        gradescope.write(lab, path)
        files.tell(f"Wrote {path}. Give the assignment {lab.max_score():g} points in Gradescope.")
    elif options.hidden:
        raise Failure("a handout takes no hidden tests")
    else:
        handout.write(lab, path, options.slim)
        files.tell(f"Wrote the handout to {path}. Begin with its README.md.")
    return 0


def list_labs() -> None:
    found = sorted(map(labs.find, labs.bundled_names()), key=lambda lab: lab.is_kernel)
    width = max((len(lab.name) for lab in found), default=0)
    for lab in found:
        print(f"{lab.name:{width}}  {'kernel' if lab.is_kernel else 'user':6}  "
              f"{lab.summary or lab.title}")
