"""Words the result of --prove: what is proved, or how far the proof got and why no further."""
import argparse
import re

from .findings import Proof, Summary

DEFAULT_MIB, LEAST_MIB, MOST_MIB = 700, 4, 2400
GROWERS_NAMED = 4
SURELY_GROWS = 12  # values in a row, of which none came back
RAND = "the state of rand"
NOT_COVERED = ("Not covered: a variable or lock that is used before it is set, and the reads "
               "and writes inside a rarer library function, such as regexec.")
BUSY_WAITERS = "A thread that keeps writing shared data, or signalling others, is taken to get in."


def listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def states(proof: Proof) -> str:
    return f"{proof.states:,} state{'s' * (proof.states != 1)}"


def assumptions(proof: Proof, options: argparse.Namespace) -> list[str]:
    given = ["these arguments" + " and this input" * ("input" in proof.facts)]
    given += ["this sequence of rand"] * ("seed" in proof.facts)
    given += ["a clock that stands still"] * ("clock" in proof.facts)
    given += ["waiters served in any order" if options.any_order else
              "waiters served in queue order"]
    if "conditions" in proof.facts:
        given += ["spurious wake-ups" if options.spurious else "no spurious wake-ups"]
    given += ["no signal from outside"] * ("handler" in proof.facts)
    given += ["x86's store buffers (tso)" if options.memory_model == "tso" else
              "sequential consistency (sc)"]
    return given


def proved(summary: Summary, options: argparse.Namespace) -> str:
    proof = summary.proof
    absent = ["deadlock", "livelock", *["starvation"] * options.starvation,
              *["data race"] * options.races, "misuse", "crash"]
    lines = [f"Proved, in {states(proof)}: no schedule has a {', '.join(absent)} or failed "
             f"assertion, given {listed(assumptions(proof, options))}."]
    if options.outcomes:
        count = len(summary.findings)
        lines.append(f"It has exactly {count:,} outcome{'s' * (count != 1)}.")
    lines += [NOT_COVERED, *[BUSY_WAITERS] * options.starvation]
    if proof.idles:
        lines.append(f"Note: in every schedule a thread is left waiting or polling for good, as in "
                     f"{proof.idles}. That was taken to be by design. If it is not, it is a bug.")
    if "waiters" in proof.facts:
        lines.append("Note: main can end while all the others wait. That does not count as a "
                     "deadlock: have main wait for them, and it will.")
    if "weak" in proof.facts and options.memory_model != "tso":
        lines.append("Note: the program uses weak memory orders. --memory-model tso lets stores "
                     "wait, as they do on x86.")
    return "\n".join(lines)


def growers(proof: Proof) -> list[str]:
    """Those that took the most values first, and an array only once."""
    names = [re.sub(r"#\d+", "", re.sub(r"^state_of_rand\b.*", RAND, name))
             for _, name in sorted(proof.growers, key=lambda grower: -grower[0])]
    named = [name for name in (*names, *[RAND] * ("draws" in proof.facts))
             if not name.startswith("memory at ") and name != "threads_running"] or names[:1]
    arrays: dict[str, str] = {}
    for name in named:
        arrays.setdefault(re.sub(r"\[\d+\]", "[]", name), name)
    return list(arrays.values())[:GROWERS_NAMED]


def unfinished(summary: Summary, options: argparse.Namespace) -> str:
    proof = summary.proof
    if proof.declined:
        lines = [f"Not proved: the program {proof.declined}. A proof cannot follow that."]
    elif "full" in proof.facts:
        lines = [f"Not proved: {states(proof)} filled the {options.proof_memory} MiB that a proof "
                 f"may use (--proof-memory)."]
    else:
        lines = [f"Not proved: the search was stopped after {states(proof)}."]
    if not proof.declined and proof.depth > 1:
        lines.append(f"Covered: no crash, failed assertion or standstill in any schedule of up to "
                     f"{proof.depth - 1:,} steps, where a step runs from one lock, signal or "
                     f"atomic to the next.")
    if summary.schedules:
        lines.append(f"No failure in {summary.schedules:,} ordinary schedules either.")
    if options.outcomes:
        lines.append("So its outcomes are not all known. Without --prove, --outcomes lists some.")
    if proof.declined:
        return "\n".join(lines)
    names = growers(proof)
    if any(values >= SURELY_GROWS for values, _ in proof.growers):
        lines.append(f"What keeps the states from repeating: {listed(names)}. Make a counter wrap, "
                     f"or take it out; or try fewer threads and rounds.")
    else:
        lines.append("Try fewer threads or rounds."
                     + f" What may also keep the states from repeating: {listed(names)}."
                     * bool(names))
    return "\n".join(lines)


def report(summary: Summary, options: argparse.Namespace) -> str:
    """For a proof that has found no bug."""
    if summary.is_proved():
        return proved(summary, options)
    return unfinished(summary, options) if summary.verdict == "timeout" or summary.proof.declined \
        else ""


def judge(summary: Summary) -> None:
    """Only a whole proof passes."""
    if summary.verdict == "pass" and not summary.is_proved():
        summary.verdict = "timeout" if "full" in summary.proof.facts else "error"
    elif summary.verdict == "timeout" and summary.proof.declined:
        summary.verdict = "error"
