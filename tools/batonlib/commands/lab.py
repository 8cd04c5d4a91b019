"""baton lab: lists the labs, makes or tests one, and writes a handout or an autograder."""
import argparse

from .. import environment, files, given_files
from ..grading import gradescope, handout, verify
from ..grading import lab as labs
from ..grading.whole import new
from ..status import Failure
from .grade import describe_lab

OPERANDS: dict[str, list[str]] = {"list": [], "new": ["DIR"], "start": ["LAB", "DIR"],
                                  "verify": ["LAB"], "gradescope": ["LAB", "OUT.zip"]}

EPILOG = """\
actions:
  list                     name the labs
  new DIR --from SOLUTION... [-- ARG...]
                           make a lab from your own program: .c files, or a folder of them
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
    describe_new(parser)


def describe_new(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(arguments=[], flags=[])
    group = parser.add_argument_group("for `new`", "A course's compiler flags are taken too.")
    group.add_argument("--from", dest="solution", metavar="SOLUTION", nargs="+", default=[],
                       help="the program that students are to match")
    group.add_argument("--input", metavar="FILE", help="its standard input; - for the real one")
    given_files.describe(group)
    environment.describe(group)
    group.add_argument("-I", dest="include_folders", metavar="DIR", action="append", default=[],
                       help="look for its headers in DIR")
    group.add_argument("-D", dest="definitions", metavar="NAME[=VALUE]", action="append",
                       default=[], help="define a macro, for students' programs too")
    group.add_argument("--no-races", dest="races", action="store_false",
                       help="don't count a data race as a failure")
    group.add_argument("--no-spurious", dest="spurious", action="store_false",
                       help="a condition wait never ends without a signal")


def check_new(options: argparse.Namespace) -> None:
    if options.action == "new" and (not options.solution or len(options.operands) != 1
                                    or options.hidden):
        raise Failure("usage: baton lab new DIR --from SOLUTION... [OPTION...] [-- ARG...]")
    if options.action != "new" and any([
            options.solution, options.input, options.files, options.environment, options.flags,
            options.include_folders, options.definitions, not options.races, not options.spurious]):
        raise Failure("that option is only for `baton lab new`. See `baton lab --help`.")
    if options.action != "new":
        options.operands += options.arguments  # `--` only ends the options


def main(options: argparse.Namespace) -> int:
    check_new(options)
    wanted = OPERANDS[options.action]
    if len(options.operands) != len(wanted):
        raise Failure(f"usage: {' '.join(['baton lab', options.action, *wanted])}")
    if options.slim and options.action != "start":
        raise Failure("--slim is for `baton lab start`")
    if options.action == "list":
        list_labs()
        return 0
    if options.action == "new":
        return new.make(options.operands[0], options)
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
        print(f"{lab.name:{width}}  {lab.kind:7}  "
              f"{lab.summary or lab.title}")
