"""baton lab new: makes a lab from an instructor's own solution, by watching what it does."""
import argparse
import json
import os
import re
import shlex
import shutil
import tempfile
import time
from collections import Counter
from typing import Any

from ... import build, encodings, file_records, files, flags, given_files, paths, screen, sources
from ...checking import presentation, search
from ...status import Failure
from ...target import Target
from .. import names, outline, submission, trusted
from ..lab import DESCRIPTION, FORMAT, NAME, PROGRAM_FOLDER, Lab, bundled_names
from ..results import NotGraded, Rejected
from . import program, texts, transcripts
from .case import OUTPUT, Case, Expected
from .transcripts import Found, Transcript

FIRST_LOOK = 20  # schedules
STEPS_IN_ALL, SECONDS_IN_ALL = 1_000_000, 20
LEAST_SCHEDULES, MOST_SCHEDULES = 200, 1000
LONG_SCHEDULE = 30000  # in steps
FILE_LIMIT = 8
JUDGE = "tests/judge.c"

README = """\
# {name}

Write the assignment here. Students read this file first.

Hand in a C program of any number of files. In a handout, keep them in the folder `program` beside
this file. It is run as `{command}`, many times, each time with its threads in another order.
No order may give a data race, a deadlock, a crash or a wrong result.
"""


def affordable(steps: int, seconds: float) -> int:
    """How many schedules, given the steps of one and the processor time of the first look. That
    includes a boot, so the search takes less than SECONDS_IN_ALL."""
    count = min(STEPS_IN_ALL // steps, int(FIRST_LOOK * SECONDS_IN_ALL / max(seconds, 0.01)))
    return min(max(count // 100 * 100, LEAST_SCHEDULES), MOST_SCHEDULES)


class Draft:
    def __init__(self, folder: str, options: argparse.Namespace, name: str) -> None:
        self.folder, self.options, self.name = folder, options, name
        self.deadline = time.monotonic() + options.timeout
        self.search: dict[str, object] = {
            key: False for key in ("races", "spurious") if not getattr(options, key)}
        self.test: dict[str, Any] = {
            "name": "main", "points": 100, "arguments": options.arguments,
            "rule": "In every schedule, the program has no concurrency bug and gives the right "
                    "result."}
        self.fields: dict[str, Any] = {"format": FORMAT, "kind": "program", "title": name}
        self.remarks: list[str] = []

    def write(self, name: str, content: bytes) -> str:
        files.replace(os.path.join(self.folder, name), content)
        return name

    def saved(self) -> Lab:
        fields = {**self.fields, "search": self.search, "tests": [self.test]}
        self.write(DESCRIPTION, (json.dumps(fields, indent=2, ensure_ascii=False) + "\n").encode(
            errors="backslashreplace"))
        return Lab(self.folder)

    def copy_solution(self) -> None:
        found = sources.find(self.options.solution)
        own = encodings.with_headers(found.paths,
                                     [*self.options.include_folders, *found.header_folders])
        top = os.path.commonpath([os.path.dirname(path) for path in own])
        for path in own:
            self.write(f"{PROGRAM_FOLDER}/{os.path.relpath(path, top)}", files.read(path))
        mains = [os.path.basename(path) for path in found.paths
                 if "main" in outline.of(own[os.path.abspath(path)]).functions]
        if len(mains) > 1:
            if os.path.isdir(self.options.solution[0]) and "main.c" not in mains:
                raise Failure(f"there are several programs here ({', '.join(mains)}), and none is "
                              f"main.c. Name the one to start before the folder.")
            if os.path.isdir(self.options.solution[0]):
                mains.sort(key="main.c".__ne__)
            self.fields["programs"] = mains
            self.remarks.append(f"Students must hand in programs named {', '.join(mains)}.")
        if given := [*flags.matching(self.options.flags, flags.MEANING),
                     *(f"-D{text}" for text in self.options.definitions)]:
            self.fields["flags"] = given

    def copy_inputs(self) -> None:
        if self.options.environment:
            self.test["environment"] = self.options.environment
        if self.options.input:
            self.test["input"] = self.write("tests/input.txt",
                                            search.read_input(self.options.input))
        tree = given_files.collect(self.options, search.MEMORY_MIB)
        for place, content in tree.items():
            if content is not None:
                name = given_files.as_named(place)
                kept = re.sub(r"(^|/)\.", r"\1_", name.lstrip("/"))
                self.test.setdefault("files", {})[name] = self.write(f"tests/files/{kept}", content)

    def build(self, lab: Lab, folder: str, *more_sources: str) -> Target:
        own = submission.in_place(lab)
        if own.refusal or own.host_fault:
            raise Rejected(own.refusal or own.host_fault)
        more = [trusted.compile_source(paths.ROOT, path, build.Toolchain().words("program"), False)
                for path in more_sources]
        return program.built(lab, own, names.Border(lab, []), folder, self.deadline, more)

    def watch(self, case: Case, target: Target, schedules: int) -> Found:
        found = transcripts.gather(case._replace(search=case.search._replace(schedules=schedules)),
                                   target, self.deadline)
        if found.summary.verdict == "error":
            raise NotGraded("\n".join(found.summary.notes))
        return found

    def refuse_bug(self, found: Found) -> None:
        if bug := found.summary.bug():
            files.tell(screen.dress("\n\n".join([presentation.explain(bug, screen.width()),
                                                 *presentation.printed(bug)])) + "\n")
            self.advise(found)
            hint = {"race": " With --no-races, the lab lets data races pass."}.get(bug.verdict, "")
            if any("spurious" in line for line in bug.lines):
                hint = " With --no-spurious, the lab has no spurious wake-ups."
            raise Rejected(f"The solution does not pass `baton check`.{hint}")

    def advise(self, found: Found) -> None:
        for note in found.summary.notes:
            files.tell(screen.dress(note))
        exchange = file_records.Exchange(argparse.Namespace(
            files=self.options.files, out=None, targets=self.options.solution), search.MEMORY_MIB)
        exchange.advise(found.summary.files, files.tell)

    def observe(self, scratch: str) -> tuple[list[Transcript], list[Transcript]]:
        """Returns the solution's transcripts, and some more from other circumstances."""
        lab = self.saved()
        assert lab.tests[0].case
        case = lab.tests[0].case._replace(must_end=False, statuses=frozenset(range(256)))
        target = self.build(lab, os.path.join(scratch, "own"))
        used = sum(os.times()[2:4])  # by the processes that this one started
        first = self.watch(case, target, FIRST_LOOK)
        self.refuse_bug(first)
        costs = [one.steps for one in first.transcripts if one.has_ended]
        if not costs:
            self.test["ends"] = False
        elif max(costs) > LONG_SCHEDULE:
            self.remarks.append(f"One schedule takes {max(costs):,} steps, so few are followed to "
                                f"their end. Smaller arguments would find more, and sooner.")
        self.search["schedules"] = schedules = affordable(
            max(costs, default=LONG_SCHEDULE), sum(os.times()[2:4]) - used)

        # An empty file is mostly a lock or a key, which a student can do without.
        written = [path for path, file in first.summary.files.written.items()
                   if path[0] != "/" and (file.size or not costs)][:FILE_LIMIT]
        case = case._replace(must_end=bool(costs),
                             texts=dict.fromkeys([*written, OUTPUT], Expected()))
        started = time.monotonic()
        found = self.watch(case, target, schedules)
        self.refuse_bug(found)
        self.advise(found)
        self.remarks.insert(0, f"The solution passes in {found.summary.schedules:,} schedules, "
                               f"which took {time.monotonic() - started:.0f} s.")
        shifted = self.build(lab, os.path.join(scratch, "shifted"), "lib/lab/elsewhere.c")
        steps = 0 if costs else LONG_SCHEDULE
        other = self.watch(case._replace(search=case.search._replace(steps=steps)), shifted,
                           FIRST_LOOK)
        return found.transcripts, [one for one in other.transcripts if one.number]

    def expect(self, seen: list[Transcript], elsewhere: list[Transcript]) -> None:
        statuses = sorted({one.status for one in seen if one.has_ended or one.status}) or [0]
        self.test["status"] = statuses[0] if len(statuses) == 1 else statuses
        if statuses != [0]:
            self.remarks.append(f"It ends with status {' or '.join(map(str, statuses))}, and so "
                                f"must a student's. Did it get the arguments that it needs?")
        if not self.test.get("ends", True):
            self.remarks.append("It does not end, so a student's need not, and is judged on what "
                                "it has printed when a schedule is cut.")
        if max(one.threads for one in seen) > 1:
            self.test["threads"] = 2
        varying = [path for path in seen[0].texts if not self.expect_text(path, seen, elsewhere)]
        if "written" in self.test:
            self.remarks.append('If the assignment does not ask for such a file, take it out of '
                                f'"written" in {DESCRIPTION}.')
        if varying:
            opening = "stdin" if varying[0] == OUTPUT else f"fopen({json.dumps(varying[0])}, \"r\")"
            template = files.read(paths.source("lib/lab/judge.c")).decode()
            self.test["judge"] = self.write(JUDGE, template.replace(
                "= stdin;", f"= {opening};").replace(
                '"the output"', json.dumps(texts.title(varying[0]))).encode())
            self.remarks.append(f"To say what else must hold, fill in "
                                f"{os.path.join(self.options.operands[0], JUDGE)}. As it stands, "
                                f"it accepts everything.")

    def expect_text(self, path: str, seen: list[Transcript], elsewhere: list[Transcript]) -> bool:
        """Returns whether there is nothing left for a judge to say."""
        what = texts.capital_title(path)
        stem = re.sub(r"\W", "_", "output" if path == OUTPUT else path)
        ended = [one for one in seen if one.has_ended]
        if any(not 0 <= one.texts[path].size <= len(one.texts[path].start) for one in ended):
            self.remarks.append(f"{what} is too long, or not always there, so it is not judged.")
            return True
        own, others = ([texts.lines_of(one.content(path)) for one in some]
                       for some in (seen, elsewhere))
        longest = max(own, key=len)
        if not longest:
            self.remarks.append(f"{what} is empty, so a student's is not looked at.")
            return True

        def all_alike(some: list[Transcript], lines: list[list[str]]) -> bool:
            return all(each == (longest if one.has_ended else longest[:len(each)])
                       for one, each in zip(some, lines))

        rules: dict[str, object] = {}
        (self.test if path == OUTPUT else self.test.setdefault("written", {}))[
            "output" if path == OUTPUT else path] = rules
        sample = seen[own.index(longest)].content(path)
        is_whole = len(ended) == len(seen)
        if all_alike(seen, own) and all_alike(elsewhere, others):
            rules["is"] = self.write(f"tests/expected_{stem}.txt", sample)
            rules.update({} if is_whole else {"has": [r"\S"]})
            self.remarks.append(f"{what} is the same in all of them, and a student's must match.")
            return True
        kept = self.write(f"tests/sample_{stem}.txt", sample)
        cause = "the schedule" if not all_alike(seen, own) else "the time, ids or random numbers"
        if is_whole and all(Counter(lines) == Counter(longest) for lines in (*own, *others)):
            rules["lines"] = kept
            demand = "must have the same lines, in any order"
        elif all(lines for one, lines in zip(seen, own) if one.has_ended):
            rules["has"], demand = [r"\S"], "need only have some text"
        else:
            demand = "may be anything"
        self.remarks.append(f"{what} varies with {cause}, so a "
                            f"student's {demand}. One is in {kept}.")
        return False


def name_for(folder: str) -> str:
    name = os.path.basename(os.path.abspath(folder))
    if not NAME.fullmatch(name):
        raise Failure(f"'{name}' is not fit to name a lab: use letters, digits and hyphens")
    if folder in bundled_names():
        raise Failure(f"Baton has a lab {name} of its own. Choose another name.")
    return name


def make(folder: str, options: argparse.Namespace) -> int:
    if os.path.lexists(folder) and (not os.path.isdir(folder) or os.listdir(folder)):
        raise Failure(f"{folder} exists and is not an empty folder, so it was left as it is")
    name = name_for(folder)
    build.system("default")
    with tempfile.TemporaryDirectory(prefix="baton-") as temporary:
        scratch = os.path.realpath(temporary)
        draft = Draft(os.path.join(scratch, "lab", name), options, name)
        draft.copy_solution()
        draft.copy_inputs()
        try:
            draft.expect(*draft.observe(scratch))
        except Rejected as refusal:
            files.tell(f"baton: no lab was made. {refusal}")
            return 1
        except NotGraded as fault:
            raise Failure(f"no lab was made: {fault}") from None
        draft.write("README.md", os.fsencode(
            README.format(name=name, command=shlex.join([name, *options.arguments]))))
        draft.saved()
        shutil.copytree(draft.folder, folder, dirs_exist_ok=True)
    command = shlex.join([paths.command_name(), "grade", folder, "--class", "submissions.zip"])
    files.tell(screen.dress("\n".join([f"Wrote the lab to {folder}.", *draft.remarks]),
                            wraps_all=True) + f"\nTo grade a class:\n  {command}")
    return 0
