"""Boots the kernel on a program built for checking, and brings back what it found."""
import argparse
import os
import stat
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Optional

from .. import archive, files, flags, machine
from ..console import Silence, Streams
from ..file_records import Exchange
from ..status import Failure, Interrupted
from ..target import Target
from . import format1, presentation, program, proof, token
from .batches import LaterBatches
from .findings import Summary
from .listener import SearchSession

STEP_LIMIT = 1_000_000
INPUT_LIMIT = 16 << 20

# The checker takes half of the memory for itself. The host only provides what is touched.
MEMORY_MIB = 512
MACHINE = {"cpus": 1, "memory": MEMORY_MIB, "grub": False, "uefi": False}
NOTHING_CHECKED = ("baton: every schedule was cut before the program started a second thread or "
                   "process, so nothing was checked. Shorten its set-up, or give it the input that "
                   "it waits for.")


def run(options: argparse.Namespace, exchange: Exchange) -> Summary:
    replay = token.read(options.replay) if options.replay is not None else None
    given = read_input(options.input)
    target, sources = program.prepare(options, replay)
    words = ["\0".join(options.definitions), "\0".join(options.arguments)]
    # These count only when they are given, so that a token made without them stays good.
    extras = [os.fsencode("\0".join(flags.matching(options.flags, flags.MEANING))),
              exchange.members, os.fsencode("\0".join(options.environment))]
    # A bundled program's source may change with an upgrade, so its name stands for it.
    texts = [files.read(path).replace(b"\r\n", b"\n") for path in sources]
    fingerprint = token.fingerprint([*(texts or [os.fsencode(options.targets[0])]),
                                     *map(os.fsencode, words), given, *filter(None, extras)])
    if replay and replay.format == 1 and not sources:
        fingerprint = replay.fingerprint  # It covered the source, so only the steps can tell.
    if replay and replay.fingerprint != fingerprint:
        raise Failure("this token was made for another program: the source, a compiler flag, an "
                      "argument, a --file, an --env or the input has changed since. Run the check "
                      "again without --replay to get a new one.")
    if replay and replay.format == 1 and format1.matters_to(target):
        files.tell(f"baton: {format1.NOTE}")
    memory = MEMORY_MIB + (options.proof_memory if options.prove else 0)
    return explore(target, fingerprint, replay, archive.member("input", given) + exchange.members,
                   argparse.Namespace(**{**vars(options), **MACHINE, "memory": memory}))


def read_input(path: Optional[str]) -> bytes:
    """Unasked, it takes only a file: a pipe or a terminal might never end."""
    if path is None and stat.S_ISREG(os.fstat(0).st_mode):
        path = "-"
    try:
        with open(sys.stdin.fileno() if path == "-" else path or os.devnull, "rb") as file:
            given = file.read(INPUT_LIMIT + 1)
    except OSError as error:
        raise Failure(f"cannot read {path}: {error.strerror}") from error
    if len(given) > INPUT_LIMIT:
        raise Failure(f"the input is larger than {INPUT_LIMIT >> 20} MiB")
    return given


def can_start_threads(target: Target) -> bool:
    return any(format1.public_in(own.symbols) & {"pthread_create", "thrd_create", "fork"}
               for own in target.own)


def explore(target: Target, fingerprint: bytes, replay: Optional[token.Token],
            members: bytes, options: argparse.Namespace,
            qemu_options: Sequence[str] = (), build: bytes = b"") -> Summary:
    races = options.races and (replay.counts_races if replay else True)
    is_format1 = options.kernel or format1.rules_apply(replay)
    settings = {"check": 1, "cpus": options.cpus, "schedules": options.schedules,
                "seed": options.seed, "steps": options.steps or 0, "races": int(races),
                "outcomes": int(options.outcomes), "rules": 1 if is_format1 else token.FORMAT}
    if not options.spurious:
        settings["spurious"] = 0
    if options.any_order:
        settings["any_order"] = 1
    if options.memory_model == "tso":
        settings["tso"] = 1
    if options.trace and not options.kernel:  # Recording would change a kernel test's schedule.
        settings["trace"] = 1
    if options.verbose and not options.kernel:
        settings["verbose"] = 1
    if options.out:
        settings["out"] = 1
    if options.prove:
        settings.update(proof_memory=options.proof_memory, starvation=int(options.starvation))
    elif not is_format1:
        settings["batches"] = 1
    if replay:
        members += archive.member("replay", " ".join(map(str, replay.schedule)).encode())

    def boot(more: dict[str, int]) -> bytes:
        return members + archive.for_boot(target, {**settings, **more}, options.arguments,
                                          options.environment)

    summary = boot_and_listen(target, boot, options, qemu_options)
    if summary.verdict == "pass" and summary.had_one_thread and can_start_threads(target):
        summary.verdict = "error"
        summary.notes.append(NOTHING_CHECKED)
        files.tell(NOTHING_CHECKED)
    if options.prove:
        proof.judge(summary)
    needed = replay.format if replay else 1 if is_format1 else token.FORMAT
    for finding in summary.findings:
        finding.token = token.write(
            token.Token(fingerprint, races, finding.schedule, build, needed, bool(is_format1)))
    return summary


def boot_and_listen(target: Target, boot: Callable[[dict[str, int]], bytes],
                    options: argparse.Namespace, qemu_options: Sequence[str]) -> Summary:
    console = Streams(0)
    console.source = None  # Input would arrive at a different step each time.
    if options.gdb:
        from .. import debugger
        with machine.start(target, boot({}), options,
                           [*qemu_options, *debugger.QEMU_OPTIONS]) as running:
            session = SearchSession(running, target, console)
            return session.conclude(debugger.attach(session, options))

    @contextmanager
    def start_batch(settings: dict[str, int]) -> Iterator[SearchSession]:
        with machine.start(target, boot(settings), options) as running:
            yield SearchSession(running, target, Silence())

    with machine.start(target, boot({}), options, qemu_options) as running:
        session = SearchSession(running, target, console)
        session.wanted = options.schedules
        session.dumps_at_time_out = options.verbose or options.replay is not None
        return listen(session, LaterBatches(start_batch, options.jobs, options.timeout), options)


def listen(session: SearchSession, later: LaterBatches, options: argparse.Namespace) -> Summary:
    session.add_batch, session.run_elsewhere = later.add, later.schedules_run
    try:
        summary = session.conclude(session.run(options.timeout))
        if summary.verdict == "pass" and later.batches:
            summary = later.finish(session)
        if summary.verdict == "timeout":
            summary.schedules += later.schedules_run()
        return summary
    except Interrupted:
        if session.ready and options.replay is None:
            session.summary.schedules += later.schedules_run()
            describe = proof.unfinished if options.prove else presentation.stopped
            session.say(describe(session.summary, options))
        raise
    finally:
        later.stop()
        session.hide_progress()
