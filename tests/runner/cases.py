"""Turns a test file into the runs that it stands for."""
import ast
import json
import os
import platform
import re
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from . import ROOT, expectations
from .expectations import Expectations

C_SUITES = ("kernel", "user", "posix", "check")
GUEST_SECONDS = 60  # before a guest counts as hung, unless the test sets --timeout
EXPLORED_SCHEDULES = 250  # for each test in tests/kernel/explore
SCREEN_ROWS, SCREEN_WIDTH = 45, 100
HOST_SECONDS = 600  # the backstop for any command, with its builds


class Outcome(NamedTuple):
    fault: str  # empty for a pass
    command: Sequence[str] = ()
    printed: str = ""
    skipped: str = ""  # why it did not run


class Case(NamedTuple):
    name: str
    run: Callable[[], Outcome]


def execute(command: Sequence[str], text: str = "") -> tuple[int, str, str]:
    """Returns the status as a shell gives it, standard output and standard error."""
    with subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, start_new_session=True) as process:
        try:
            output, report = process.communicate(text.encode(), HOST_SECONDS)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return -1, "", f"still running after {HOST_SECONDS} s"
    status = process.returncode if process.returncode >= 0 else 128 - process.returncode
    return status, output.decode(errors="replace"), report.decode(errors="replace")


def execute_for_result(command: Sequence[str], text: str = "") -> tuple[int, str, str, Any]:
    """Runs a command of tools/baton, and also returns what its --json writes."""
    with tempfile.NamedTemporaryFile() as result:
        ran = execute([*command[:2], "--json", result.name, *command[2:]], text)
        return (*ran, json.loads(result.read() or "{}"))


def on_baton(path: Path, expected: Expectations, options: list[str]) -> Outcome:
    command = ["tools/baton", "run", shown(path), "--timeout", str(GUEST_SECONDS), *options,
               *expected.options]
    status, output, report, result = execute_for_result(command, expected.input)
    fault = expected.fault(status, output, report)
    # A test may expect a panic, whose status these share.
    if not fault and result.get("result", "error") in ("error", "reset"):
        fault = "the kernel gave no result"
    return Outcome(fault, command, output + report)


def explored(path: Path, cpus: int) -> Outcome:
    command = ["tools/baton", "check", "--kernel", shown(path), "--cpus", str(cpus),
               "--schedules", str(EXPLORED_SCHEDULES)]
    status, output, report = execute(command)
    passed = status == 0 and f"No failure in {EXPLORED_SCHEDULES} schedules" in report
    return Outcome("" if passed and " cut " not in report else "the search did not pass", command,
                   output + report)


def under_check(path: Path, expected: Expectations) -> Outcome:
    """A bug must also replay, with the same story."""
    def check(*more: str) -> tuple[Outcome, dict[str, str], int]:
        command = ["tools/baton", "check", shown(path), "--timeout", str(2 * GUEST_SECONDS), *more,
                   *expected.options]
        status, output, report, result = execute_for_result(command)
        return Outcome("", command, output + report), result, status

    outcome, found, status = check()
    if found.get("verdict") != expected.verdict:
        return outcome._replace(fault=f"the verdict is {found.get('verdict')}")
    if fault := expected.fault(status, outcome.printed, outcome.printed):
        return outcome._replace(fault=fault)
    rows = [row for row in outcome.printed.splitlines() if "--replay" not in row]
    if len(rows) > SCREEN_ROWS or max(map(len, rows)) > SCREEN_WIDTH:
        return outcome._replace(fault="the report does not fit one screen")
    if "replay" in found:
        outcome, again, _ = check("--replay", found["replay"])
        if not again.get("report", "").startswith(found["report"].rpartition("\n\nFound in")[0]):
            return outcome._replace(fault="the replay differs")
    return outcome


def on_host(path: Path, expected: Expectations) -> Outcome:
    """Linux does not make Baton's reports, so only the status and the output count."""
    if platform.system() != "Linux":
        return Outcome("", skipped="the host is not Linux")
    options = [*expected.options, "--"]
    options, arguments = options[:options.index("--")], options[options.index("--") + 1:-1]
    flags = [word for before, word in zip(["", *options], options)
             if word.startswith(("-I", "-D", "-O", "-std=")) or before in ("-I", "-D")]
    with tempfile.TemporaryDirectory() as folder:
        program = os.path.join(folder, path.stem)
        command = ["cc", "-pthread", *flags, shown(path), "-o", program, "-lm", "-lrt"]
        status, output, report = execute(command)
        if status:
            return Outcome("it does not compile", command, output + report)
        status, output, report = execute([program, *arguments], expected.input)
    fault = Expectations(expected.status, expected.output).fault(status, output, report)
    return Outcome(fault, command, output + report)


def kind_of(path: Path) -> str:
    """Its suite. For a test kept elsewhere, the nearest folder that is named like one."""
    for kind in C_SUITES:
        if ROOT / "tests" / kind in path.parents:
            return kind
    return next((part for part in reversed(path.parts) if part in C_SUITES), "user")


def c_cases(path: Path) -> Iterator[Case]:
    try:
        expected = expectations.read(path)
    except ValueError as error:
        yield Case(shown(path), partial(Outcome, str(error)))
        return
    if expected.verdict:
        yield Case(shown(path), partial(under_check, path, expected))
        return
    kind = kind_of(path)
    machines = [["--cpus", str(count)] for count in expected.cpus]
    if kind != "posix":
        machines.append(["--cpus", str(2 if 2 in expected.cpus else expected.cpus[-1]), "--ubsan"])
    for machine in machines:
        options = ["--kernel"] * (kind == "kernel") + machine
        yield Case(" ".join([shown(path), *machine]), partial(on_baton, path, expected, options))
    if kind == "kernel" and path.parent.name == "explore":
        for count in expected.cpus:
            yield Case(f"{shown(path)} --cpus {count} explored", partial(explored, path, count))
    if kind == "posix":
        yield Case(f"{shown(path)} on Linux", partial(on_host, path, expected))


def in_python(path: Path, name: str) -> Outcome:
    """-S saves the search for installed packages, which no test needs."""
    command = [sys.executable, "-S", "-m", "unittest", "discover", "-v", "-s", shown(path.parent),
               "-p", path.name, "-k", f"*.{name}"]
    status, output, report = execute(command)
    if re.search(r"^OK \(.*skipped=", report, re.MULTILINE):
        reasons = re.findall(r"skipped ['\"](.*)['\"]$", report, re.MULTILINE)
        return Outcome("", command, output + report, "; ".join(reasons) or "no reason given")
    if not status and "Ran 0 tests" in report:
        return Outcome("it ran no test", command, output + report)
    return Outcome("it failed" if status else "", command, output + report)


def python_cases(path: Path) -> Iterator[Case]:
    """One case for each test method, so that they run in parallel."""
    try:
        classes = [node for node in ast.parse(path.read_bytes()).body
                   if isinstance(node, ast.ClassDef)]
    except SyntaxError as error:
        yield Case(shown(path), partial(Outcome, str(error)))
        return
    names = [f"{owner.name}.{method.name}" for owner in classes for method in owner.body
             if isinstance(method, ast.FunctionDef) and method.name.startswith("test")]
    for name in names or ["*"]:
        yield Case(f"{shown(path)} {name}", partial(in_python, path, name))


def shown(path: Path) -> str:
    return str(path.relative_to(ROOT) if ROOT in path.parents else path)


def cases_under(path: Path) -> Iterator[Case]:
    for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
        if file != path and {"support", "fixtures"} & set(file.relative_to(path).parts):
            continue
        if file.suffix == ".c":
            yield from c_cases(file)
        elif file.match("test_*.py"):
            yield from python_cases(file)
