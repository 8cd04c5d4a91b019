"""Compares what `baton check` says of random programs with what enumeration.py finds.

    python3 tests/host/agreement.py prove|sample|starve SEED COUNT

tries COUNT programs from SEED on, and prints each disagreement with its program. `prove` must find
just the same. `sample`, the ordinary search, may find less, but nothing else. `starve` tries
the endless programs of random_protocols.py with --starvation.
"""
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import random_protocols
from enumeration import Result, Rules, TooLarge, enumerate_runs
from harness import BATON, PATIENCE
from random_programs import Program, generate, in_c, source_of

STATE_LIMIT = 4000  # A program with more is passed over, as Python is slow.
OUTCOME_LIMIT = 60  # `check` lists no more than 100.
PROGRAMS_IN_A_FILE = 25


class Case(NamedTuple):
    program: Program
    rules: Rules
    expected: Result
    certain_outputs: set
    forbidden: str  # a last line that fails an assertion; with none, the outcomes are compared

    def options(self):
        rules = self.rules
        return ["--memory-model", "tso" if rules.tso else "sc", *["--any-order"] * rules.any_order,
                *["--no-spurious"] * (not rules.spurious), *["--no-races"] * (not rules.races),
                *["--outcomes"] * (not self.forbidden)]


def last_lines(result):
    return {output.split()[-1] for output in result.outputs}


def case_for(seed):
    program, pick = generate(seed), random.Random(f"rules {seed}").choice
    rules = Rules(*(pick([False, True]) for _ in range(3)))
    expected = enumerate_runs(program, rules, STATE_LIMIT)
    if pick([False, True, True] if "race" in expected.failures else [False] * 4 + [True]):
        rules = rules._replace(races=False)
        expected = expected._replace(failures=expected.failures - {"race"})
    if len(expected.outputs) > OUTCOME_LIMIT:
        raise TooLarge

    # A run stops at a race. It may also stop at a deadlock that a spurious wake-up would end.
    certain = set() if "race" in expected.failures else expected.outputs
    if certain and rules.spurious and expected.failures & {"deadlock", "livelock"}:
        certain = enumerate_runs(program, rules._replace(spurious=False), STATE_LIMIT).outputs
    if expected.failures or pick([False, True]):
        return Case(program, rules, expected, certain, pick(["", "none"]) * bool(expected.failures))

    # The best line to forbid is one that only store buffers bring: found with them, and else not.
    other = enumerate_runs(program, rules._replace(tso=not rules.tso, races=False), STATE_LIMIT)
    forbidden = pick(sorted(last_lines(expected) ^ last_lines(other))
                     or [*sorted(last_lines(expected)), "none"])
    failures = {"assertion"} if forbidden in last_lines(expected) else set()
    return Case(program, rules, expected._replace(failures=failures), certain, forbidden)


def cases(seed, count):
    while count > 0:
        try:
            yield case_for(seed)
            count -= 1
        except TooLarge:
            pass
        seed += 1


def check(folder, case, *options):
    return run_check(folder, options, [str(case.program.seed), case.forbidden or "none"])


def run_check(folder, options, arguments):
    result = folder / "result.json"
    result.unlink(missing_ok=True)
    done = subprocess.run([BATON, "check", "programs.c", "-w", "--json", result.name, "--timeout",
                           str(PATIENCE), *options, "--", *arguments],
                          cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    fields = json.loads(result.read_text()) if result.exists() else {"verdict": "error"}
    return {**fields, "status": done.returncode, "report": done.stderr}


def complaints(case, said, is_proof):
    failures, outcomes = case.expected.failures, said.get("outcomes", [])
    # A thread that is blocked for good while another spins may go by either name.
    possible = {"pass", *failures, *["deadlock"] * ("livelock" in failures)}
    for verdict in {said["verdict"], *(outcome["verdict"] for outcome in outcomes)} - possible:
        yield f"the verdict {verdict} cannot happen"
    outputs = {outcome["output"] for outcome in outcomes if outcome["verdict"] == "pass"}
    for output in sorted(outputs - case.expected.outputs):
        yield f"the output {output!r} cannot happen"
    if not is_proof:
        return
    if bool(said.get("proved")) == bool(failures) or said["status"] != int(bool(failures)):
        yield f"proved is {said.get('proved')}, with status {said['status']}"
    for output in sorted(case.certain_outputs - outputs) if not case.forbidden else []:
        yield f"the output {output!r} is missing"


def disagreement(folder, case, is_proof):
    options = [*case.options(), *(["--prove"] if is_proof else ["--schedules", "150"])]
    said = check(folder, case, *options)
    found = list(complaints(case, said, is_proof))
    if "replay" in said:
        replayed = check(folder, case, "--replay", said["replay"])["verdict"]
        found += [f"its token replays as {replayed}"] * (replayed != said["verdict"])
    return found and "\n".join([
        f"Seed {case.program.seed}, with {' '.join(options)}, forbidding {case.forbidden!r}:",
        *found, f"The failures that can happen: {sorted(case.expected.failures)}",
        in_c(case.program), said["report"]])


def disagreements(chosen, is_proof):
    for start in range(0, len(chosen), PROGRAMS_IN_A_FILE):
        together = chosen[start:start + PROGRAMS_IN_A_FILE]
        with tempfile.TemporaryDirectory() as name:
            (Path(name) / "programs.c").write_text(source_of([case.program for case in together]))
            yield from filter(None, (disagreement(Path(name), case, is_proof) for case in together))


def protocols(seed, count):
    """Each seed with whether its protocol is fair. Half of them are."""
    chosen = {}
    while len(chosen) < count:
        if random_protocols.is_fair(random_protocols.generate(seed)) == (len(chosen) % 2 == 0):
            chosen[seed] = len(chosen) % 2 == 0
        seed += 1
    return list(chosen.items())


def disagreements_on_starvation(chosen):
    for start in range(0, len(chosen), PROGRAMS_IN_A_FILE):
        together = dict(chosen[start:start + PROGRAMS_IN_A_FILE])
        with tempfile.TemporaryDirectory() as name:
            (Path(name) / "programs.c").write_text(random_protocols.source_of(together))
            for seed, is_fair in together.items():
                said = run_check(Path(name), ["--prove", "--starvation"], [str(seed)])
                if said["verdict"] not in (["pass"] if is_fair else ["starvation", "livelock"]):
                    yield (f"Seed {seed} is {'fair' if is_fair else 'unfair'}:\n"
                           f"{random_protocols.source_of([seed])}{said['report']}")


def main(mode, seed, count):
    chosen, wrong = list((protocols if mode == "starve" else cases)(int(seed), int(count))), 0
    for wrong, text in enumerate(disagreements_on_starvation(chosen) if mode == "starve"
                                 else disagreements(chosen, mode == "prove"), 1):
        print(text, file=sys.stderr, flush=True)
    print(f"{len(chosen) - wrong} of {len(chosen)} programs agree")
    return int(wrong > 0)


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in ("prove", "sample", "starve") \
            or not all(word.isdigit() for word in sys.argv[2:]):
        sys.exit(__doc__)
    sys.exit(main(*sys.argv[1:]))
