"""Words a search's result for a person."""
import argparse
import shlex

from .. import paths
from . import columns
from .findings import Finding, Summary

OUTPUT_LINES_SHOWN = 12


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
    words += [word for path in options.files for word in option("--file", path)]
    words += [word for text in options.environment for word in option("--env", text)]
    words += option("--out", options.out) if options.out else []
    words += ["--input", options.input] if options.input else []
    words += ["--replay", token]
    return shlex.join([*words, "--", *options.arguments] if options.arguments else words)


def explain(finding: Finding) -> str:
    parts = ["\n".join(finding.lines)]
    if finding.steps:
        parts.append(columns.interleaving(finding))
    return "\n\n".join(parts)


def report(summary: Summary, options: argparse.Namespace) -> str:
    bug = summary.bug()
    if summary.verdict == "timeout" and options.replay is None:
        return ("The search did not finish. For a program that runs long or for ever, --steps N "
                "shortens each schedule, and --schedules N asks for fewer.")
    if summary.verdict in ("timeout", "error"):
        return ""
    if options.replay is not None:
        shown = summary.findings[0] if summary.findings else None
        return "\n\n".join([explain(shown), *printed(shown)]) if shown else "The replay ended well."
    if bug:
        found = (f"{counted(len(summary.findings), 'outcome')} in "
                 f"{counted(summary.schedules, 'schedule')}. To see this failure"
                 if options.outcomes else f"Found in schedule {summary.schedules:,}. To see it")
        return f"{explain(bug)}\n\n{found} again:\n  {replay_command(options, bug.token)}"
    text = f"No failure in {counted(summary.schedules, 'schedule')}. Others may yet fail."
    if summary.cut:
        text += (f"\n{summary.cut:,} of them did not end, and were cut at the step budget: the "
                 f"program loops for ever, or runs long.")
    return text


def printed(finding: Finding) -> list[str]:
    lines = finding.output.decode(errors="replace").splitlines()
    if len(lines) > OUTPUT_LINES_SHOWN:
        lines = ["...", *lines[-OUTPUT_LINES_SHOWN:]]
    return ["\n  ".join(["It printed:", *lines])] if lines else []


def outcomes(summary: Summary) -> list[bytes]:
    """For standard output: each outcome's heading, and then what the program printed."""
    listings = []
    for found in sorted(summary.findings, key=lambda found: (found.output, found.verdict)):
        verdict = "" if found.verdict == "pass" else f", {found.verdict}"
        heading = f"--- {counted(found.count, 'schedule')}{verdict}; --replay {found.token}\n"
        output = found.output or b"(no output)"
        listings.append(heading.encode() + output + b"\n" * (not output.endswith(b"\n")))
    return listings
