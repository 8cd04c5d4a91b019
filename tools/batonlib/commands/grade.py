"""baton grade: grades one submission to a lab, or a whole class."""
import argparse
import json
import os
import re
import shlex
from typing import NoReturn

from .. import files, machine, paths, progress, status, tools, trace
from ..checking import token
from ..grading import lab as labs
from ..grading import classroom, judge, originals, reports, results, slim, submission
from ..grading.grader import DEFAULT_TIMEOUT
from ..grading.results import Result
from ..grading.whole.grader import grader_for
from ..numbers import seconds, whole_number
from ..status import Failure

EPILOG = """\
exit status:
  0    full marks; with --class, every submission has a score, or has
       nothing to grade and is listed for review
  1    points were lost
  125  not graded: bad usage, a fault of the host, or a time-out

examples:
  baton grade bounded-buffer
  baton grade bounded-buffer ada.zip --json ada.json
  baton grade bounded-buffer --class submissions.zip --out grades"""


def describe_lab(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--hidden", metavar="DIR", help="add the hidden tests kept in DIR")
    parser.add_argument("--jobs", metavar="N", type=whole_number(1, 1024),
                        default=machine.core_count(),
                        help="how many submissions to grade at once (default: one for each core)")
    parser.add_argument("--timeout", metavar="SECONDS", type=seconds, default=DEFAULT_TIMEOUT,
                        help=f"leave a submission not graded after so long ({DEFAULT_TIMEOUT})")


def describe(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s LAB [PATH | --class PATH] [OPTION...]"
    parser.epilog = EPILOG
    parser.add_argument("lab", metavar="LAB", help="a name from `baton lab list`, or a folder")
    parser.add_argument("path", metavar="PATH", nargs="?",
                        help="a folder, zip, tar or .c file (default: the files in this tree)")
    parser.add_argument("--test", dest="tests", metavar="NAME", action="append", default=[],
                        help="run only this test")
    parser.add_argument("--replay", metavar="TOKEN", help="with --test: run that schedule again")
    parser.add_argument("--trace", metavar="FILE",
                        help="with --replay: write a timeline, as .html or as .json for Perfetto")
    parser.add_argument("--gdb", action="store_true", help="with --replay: stop in a debugger")
    parser.add_argument("--json", metavar="FILE", help="write the result in Gradescope's form")
    parser.add_argument("--junit", metavar="FILE", help="write the result as JUnit XML")
    describe_lab(parser)
    group = parser.add_argument_group("a class")
    group.add_argument("--class", dest="class_path", metavar="PATH",
                       help="a folder of submissions, or a download from Canvas or Moodle")
    group.add_argument("--out", metavar="DIR", help="where the results go (default: LAB-grades)")
    group.add_argument("--shard", metavar="K/N", type=shard, default=(1, 1),
                       help="grade only the Kth of N parts, counted from 1")
    group.add_argument("--assignment", metavar="NAME",
                       help="its name in Canvas's gradebook (default: the lab's title)")
    group.add_argument("--worksheet", metavar="FILE",
                       help="Moodle's grading worksheet, to fill; or Canvas's exported gradebook, "
                            "to check the ids against")
    group.add_argument("--grade-column", metavar="HEADING",
                       help="the worksheet's column for the grades, if it is not found unaided")


def shard(text: str) -> tuple[int, int]:
    parts = re.fullmatch(r"(\d{1,6})/(\d{1,6})", text)
    if not parts or not 1 <= int(parts[1]) <= int(parts[2]):
        raise argparse.ArgumentTypeError(f"'{text}' is not K/N, with K from 1 to N")
    return int(parts[1]), int(parts[2])


def check_usage(options: argparse.Namespace) -> None:
    for_one = {"PATH": options.path, "--test": options.tests, "--replay": options.replay,
               "--json": options.json, "--junit": options.junit, "--trace": options.trace,
               "--gdb": options.gdb}
    for_class = {"--out": options.out, "--shard": options.shard != (1, 1),
                 "--assignment": options.assignment, "--worksheet": options.worksheet,
                 "--grade-column": options.grade_column}
    is_class = options.class_path is not None
    for name, is_given in (for_one if is_class else for_class).items():
        if is_given:
            raise Failure(f"{name} {'cannot be used with' if is_class else 'needs'} --class")
    if (options.trace is not None or options.gdb) and options.replay is None:
        raise Failure(f"{'--gdb' if options.gdb else '--trace'} needs --replay TOKEN: the report "
                      f"of a failed test ends with one")
    trace.check_file(options)
    if options.gdb:
        tools.path_of("gdb")
    for path in [path for path in (options.json, options.junit) if path]:
        if os.path.isdir(path) or not os.access(os.path.dirname(path) or ".", os.W_OK):
            raise Failure(f"cannot write {path}")
        if path.lower().endswith(".c") or options.path and (
                os.path.realpath(path) == os.path.realpath(options.path)):
            raise Failure(f"the result would overwrite {path}")


def main(options: argparse.Namespace) -> int:
    check_usage(options)
    is_own_work = options.path is None and options.class_path is None
    slim_handout = slim.around_here(options.lab) if is_own_work else None
    lab = labs.find(slim_handout or options.lab, options.hidden)
    if options.class_path is not None:
        return classroom.run(lab, options)
    try:
        given = originals.Originals(lab)
        warn_of_changes(given)
        if given.are_needed() and given.need_own_build():
            grade_in_restored_copy(given, options)
        result = grade_one(given, options)
    except (Failure, OSError) as failure:
        reason = results.printable(f"Not graded: {failure}")
        save(Result(lab.name, lab.max_score(), [], reason, is_graded=False), options)
        raise
    if (options.trace or options.gdb) and any(test.renews_token for test in result.outcomes):
        files.tell(f"baton: give the new token to {'--gdb' if options.gdb else '--trace'}")
    save(result, options)
    report = reports.text(result)
    if slim_handout:
        report = slim.commands_in(report)
    if not slim_handout or options.replay is not None:
        report += advice(result, options)
    files.write_all(1, report.encode())
    return status.FAILED if not result.is_graded else int(bool(result.failed()))


def warn_of_changes(given: originals.Originals) -> None:
    if changed := given.changed():
        files.tell(f"baton: you have changed {submission.listed(changed)}. Your instructor will "
                   f"not take that, so " + (
                       f"your work is graded with the original. To try your change all the same, "
                       f"move {os.path.relpath(given.path)} away." if given.are_needed()
                       else "your score there may differ."))


def grade_in_restored_copy(given: originals.Originals, options: argparse.Namespace) -> NoReturn:
    """Baton's own files differ from the instructor's, so a copy without the changes takes over."""
    command = os.path.join(given.restore(), "tools", "baton")
    values = {"hidden": options.hidden, "replay": options.replay, "trace": options.trace,
              "json": options.json, "junit": options.junit, "timeout": options.timeout}
    words = [f"--{name}={value}" for name, value in values.items() if value is not None]
    words += [f"--test={name}" for name in options.tests] + ["--gdb"] * options.gdb
    os.environ.pop("BATON_BUILD", None)
    os.execv(command, [command, "grade", *words, "--", given.lab.name,
                       options.path or given.work_folder()])


def grade_one(given: originals.Originals, options: argparse.Namespace) -> Result:
    lab, path = given.lab, options.path
    if given.are_needed():
        lab = labs.find(os.path.join(given.restore(), originals.home_of(lab)), options.hidden)
        path = path or given.work_folder()
    if options.replay is not None and len(options.tests) != 1:
        raise Failure("--replay needs one --test NAME")
    replay = token.read(options.replay) if options.replay is not None else None
    chosen = [lab.test(name) for name in options.tests]
    handed_in = submission.in_place(lab) if path is None else submission.at(lab, path)
    grader = grader_for(lab, options.timeout, [test for test in lab.tests if test in chosen])
    grader.announce = lambda test: progress.show(f"testing {test.name}")
    grader.viewing = judge.Viewing(options.trace, options.gdb)
    try:
        return grader.grade(handed_in, replay)
    finally:
        progress.hide()


def advice(result: Result, options: argparse.Namespace) -> str:
    """A report's commands are for a handout. Whoever grades from elsewhere needs other words."""
    if options.replay is not None and not any(test.renews_token for test in result.outcomes):
        return "That was one schedule only.\n" * (result.is_graded and not result.failed())
    first = next((test for test in result.outcomes if test.token), None)
    if first is None or originals.is_restored_copy() or (
            os.getcwd() == paths.ROOT and options.path in (None, ".")
            and options.lab == result.lab and not options.hidden):
        return ""
    words = [paths.command_name(), "grade", options.lab,
             *filter(None, [options.path]), *["--hidden", options.hidden] * bool(options.hidden),
             "--test", first.name, "--replay", first.token]
    return results.printable(f"\nTo replay the first failure from here:\n  {shlex.join(words)}\n")


def save(result: Result, options: argparse.Namespace) -> None:
    document = json.dumps(results.to_json(result), indent=2) + "\n"
    for path, content in ((options.json, document.encode()),
                          (options.junit, reports.junit(result))):
        if path:
            with open(path, "wb") as file:
                file.write(content)
