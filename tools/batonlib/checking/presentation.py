"""Words a search's result for a person."""
import argparse
import shlex
import sys

from .. import paths, screen
from . import columns, proof
from .findings import Finding, Summary

OUTPUT_LINES_SHOWN = 13
SENTENCE_ROWS = 29
SPARE_ROWS = 7  # of a screen: for gaps, the replay command, and a note or two


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def option(name: str, value: str) -> list[str]:
    return [f"{name}={value}"] if value.startswith("-") else [name, value]


def replay_command(options: argparse.Namespace, token: str) -> str:
    words = [paths.command_name(), "check", *options.targets]
    if options.kernel:
        words += ["--kernel", *(word for path in options.replacements
                                for word in ("--replace", path))]
    words += [word for folder in options.include_folders for word in ("-I", folder)]
    words += [word for text in options.definitions for word in ("-D", text)]
    words += options.flags
    words += [word for text in options.names for word in option("--name", text)]
    words += [word for path in options.files for word in option("--file", path)]
    words += [word for text in options.environment for word in option("--env", text)]
    words += option("--out", options.out) if options.out else []
    words += ["--input", options.input] if options.input else []
    words += ["--replay", token]
    return shlex.join([*words, "--", *options.arguments] if options.arguments else words)


def explain(finding: Finding, width: int = screen.WIDTH, hint: str = "") -> str:
    """The sentences, and then as many steps as fit one screen with them."""
    lines = finding.lines[:]
    details = [number for number, line in enumerate(lines) if line.startswith("  ")]
    while screen.rows_taken(lines, width) > SENTENCE_ROWS and len(details) > 1:
        if details[:2] == [0, 1]:  # These lead up to the failure, so their end matters most.
            lines[:2], details = ["  ..."], [number - 1 for number in details[1:]]
        else:
            del lines[details.pop()]
            lines[details[-1]] = "  ..."
    table, left_out = columns.weightiest_steps(
        finding, width, screen.ROWS - SPARE_ROWS - screen.rows_taken(lines, width))
    table += [f"  ({counted(left_out, 'other step')} left out{hint})"] * (left_out > 0)
    return "\n\n".join("\n".join(part) for part in (lines, table) if part)


def explain_as_asked(finding: Finding, options: argparse.Namespace) -> str:
    if not options.verbose:
        return explain(finding, screen.width(), "" if options.kernel else "; --verbose shows them")
    parts = (finding.lines, columns.every_step(finding, screen.width()))
    return "\n\n".join("\n".join(part) for part in parts if part)


def stopped(summary: Summary, options: argparse.Namespace) -> str:
    """For a search that ran out of time, or that the user ended."""
    done = counted(summary.schedules, "schedule")
    if options.outcomes:
        return f"The search was stopped after {done}, before it had listed their outcomes."
    if summary.schedules == 0:
        return "The search was stopped in its first schedule."
    return f"No failure in {done}, when the search was stopped."


def passed(summary: Summary, options: argparse.Namespace) -> str:
    lines = [f"No failure in {counted(summary.schedules, 'schedule')}. Others may yet fail."]
    if summary.cut:
        lines.append(f"{summary.cut:,} of them did not end, and were cut at the step budget: the "
                     f"program is endless, or long.")
    if options.kernel:
        lines.append("Looked for: deadlock, livelock, panics and failed assertions.")
    else:
        lines.append(f"Looked for: deadlock, livelock, {'data races, ' * options.races}misuse, "
                     f"crashes and failed assertions.")
    if options.memory_model == "tso":
        lines.append("Stores could wait in buffers, as on x86. Other CPUs, and compilers, reorder "
                     "more than that.")
    lines.append("A program that asserts nothing can still be wrong: say what must hold with "
                 "assert().")
    return "\n".join(lines)


def report(summary: Summary, options: argparse.Namespace) -> str:
    """Sentences are left whole, for screen.dress to wrap."""
    bug = summary.bug()
    if options.prove and (not bug or summary.verdict in ("timeout", "error")):
        return proof.report(summary, options)
    if summary.verdict == "timeout" and options.replay is None:
        return (f"{stopped(summary, options)}\nFor a program that runs long, --steps N shortens "
                f"each schedule, and --schedules N asks for fewer.")
    if summary.verdict in ("timeout", "error"):
        return ""
    if options.replay is not None:
        if not summary.findings:
            return "The replay ended well."
        text = explain_as_asked(summary.findings[0], options)
        room = screen.ROWS - screen.rows_taken(text.split("\n"), screen.width()) - 2
        limit = sys.maxsize if options.verbose else min(max(room, 2), OUTPUT_LINES_SHOWN)
        return "\n\n".join([text, *printed(summary.findings[0], limit)])
    if bug and options.prove and "complete" in summary.proof.facts and options.outcomes:
        return (f"{explain_as_asked(bug, options)}\n\nIt has exactly "
                f"{counted(len(summary.findings), 'outcome')}. To see this failure again:\n"
                f"  {replay_command(options, bug.token)}")
    if bug and "found" in summary.proof.facts:
        sign = f"It counts as kept out because in the loop it {summary.proof.starves}.\n"
        return (f"{explain_as_asked(bug, options)}\n\n{sign * bool(summary.proof.starves)}"
                f"Found in a search of "
                f"{proof.states(summary.proof)}. To see it again:\n"
                f"  {replay_command(options, bug.token)}")
    if bug:
        found = (f"{counted(len(summary.findings), 'outcome')} in "
                 f"{counted(summary.schedules, 'schedule')}. To see this failure"
                 if options.outcomes else f"Found in schedule {summary.schedules:,}. To see it")
        return (f"{explain_as_asked(bug, options)}\n\n{found} again:\n"
                f"  {replay_command(options, bug.token)}")
    return passed(summary, options)


def printed(finding: Finding, limit: int = OUTPUT_LINES_SHOWN) -> list[str]:
    lines = finding.output.decode(errors="replace").splitlines()
    if len(lines) > limit:
        lines = ["...", *lines[1 - limit:]]
    return ["\n  ".join(["It printed:", *lines])] if lines else []


def outcomes(summary: Summary) -> list[bytes]:
    """For standard output: each outcome's heading, and then what the program printed."""
    listings = []
    for found in sorted(summary.findings, key=lambda found: (found.output, found.verdict)):
        verdict = "" if found.verdict == "pass" else f", {found.verdict}"
        how_often = "possible" if summary.proof.states else counted(found.count, "schedule")
        heading = f"--- {how_often}{verdict}; --replay {found.token}\n"
        output = found.output or b"(no output)"
        listings.append(heading.encode() + output + b"\n" * (not output.endswith(b"\n")))
    return listings
