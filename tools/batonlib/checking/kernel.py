"""check --kernel: builds a test into the kernel that searches its own schedules, and boots that."""
import argparse
import os
from collections.abc import Mapping, Sequence

from .. import build, cache, compiler, files, machine, paths, sources, target
from ..numbers import whole_number
from ..status import Failure
from . import program, search, token
from .findings import Summary

VARIANT = "explore"

# One host thread runs the CPUs in turn, and no clock follows the host's. The kernel keeps a time of
# its own, so the shift only shortens the delays of booting and sets the watchdog's period.
QEMU_OPTIONS = ["-icount", "shift=7,sleep=off", "-rtc", "clock=vm"]

# Little memory, as its table of pages is restored for each schedule.
MACHINE = {"memory": 48, "grub": False, "uefi": False}

OTHER_BUILD = ("This token comes from another build of the kernel, where the steps fall "
               "differently. So its search is run again, and a failure gets a new token.")


def describe(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("with --kernel")
    group.add_argument("--cpus", metavar="N", type=whole_number(1, machine.CPU_LIMIT),
                       help=f"how many CPUs (default {machine.DEFAULT_CPUS})")
    group.add_argument("--replace", dest="replacements", metavar="FILE", action="append",
                       default=[], help="use FILE in place of the kernel source of that name")


def run(options: argparse.Namespace) -> Summary:
    for unfit, name in ((options.outcomes, "--outcomes"), (options.input, "--input")):
        if unfit:
            raise Failure(f"a kernel test takes no {name}")
    target.refuse_for_kernel_test(options)
    replay = token.read(options.replay) if options.replay is not None else None
    tests = [target.find_kernel_test(word) for word in options.targets]
    sources.check([*tests, *options.replacements])
    request = compiler.Request(tests, options.include_folders, options.definitions)
    replacements = by_kernel_source(options.replacements)
    kernel = compiler.kernel_test(request, VARIANT, replacements)

    fingerprint = fingerprint_of_test(kernel, request, replacements)
    this_build = fingerprint_of_build(kernel)
    cpus = options.cpus or machine.DEFAULT_CPUS
    if replay and replay.fingerprint != fingerprint:
        raise Failure("this token was made for another kernel test: the test, a --replace file or "
                      "a -D option has changed since. Run the check again without --replay to "
                      "get a new one.")
    if replay:
        cpus = replay.schedule[0]
        if options.cpus not in (None, cpus):
            raise Failure(f"this token is for --cpus {cpus}")
    notes = []
    if replay and replay.build != this_build:
        notes = [OTHER_BUILD + " Give that one to --gdb." * options.gdb]
        files.tell(notes[0])
        ask_for_search(options, replay)
        replay = None
    summary = search.explore(target.Target(kernel, bundled=False), fingerprint, replay, b"",
                             argparse.Namespace(**{**vars(options), **MACHINE, "cpus": cpus}),
                             QEMU_OPTIONS, this_build)
    summary.notes[:0] = notes
    return summary


def ask_for_search(options: argparse.Namespace, replay: token.Token) -> None:
    """Turns the options of a replay into those of the search that gave its token."""
    _, options.seed, number, options.steps = replay.schedule
    options.schedules += number
    options.replay, options.gdb = None, False


def by_kernel_source(replacements: Sequence[str]) -> dict[str, str]:
    """Maps kernel/sync/mutex.c to mine/mutex.c."""
    known = {name: f"{folder}/{name}"
             for folder in ("kernel/spin", "kernel/sched", "kernel/sync")
             for name in os.listdir(paths.source(folder)) if sources.is_source(name)}
    chosen: dict[str, str] = {}
    for path in replacements:
        name = os.path.basename(path)
        if name not in known:
            raise Failure(f"--replace {path}: there is no {name} in kernel/spin, kernel/sched or "
                          f"kernel/sync.{target.suggestion(name, list(known))}")
        if chosen.setdefault(known[name], path) != path:
            raise Failure(f"--replace is given two files named {name}")
    return chosen


def fingerprint_of_test(kernel: build.Kernel, request: compiler.Request,
                        replacements: Mapping[str, str]) -> bytes:
    """Baton's own files may change with an upgrade, so they count by name or not at all."""
    own = program.own_files(cache.inputs_of(os.path.dirname(kernel.image)),
                            paths.source("kernel"), paths.source("tests/kernel"))
    names = [os.path.relpath(path, paths.ROOT) for path in request.sources
             if os.path.abspath(path) not in own]
    words = [*names, *sorted(replacements), *request.definitions]
    return token.fingerprint([*contents_of(own), *map(os.fsencode, words)])


def fingerprint_of_build(kernel: build.Kernel) -> bytes:
    """Not of the linked image, which depends on where the test's files are kept."""
    support = files.read(paths.built(VARIANT, "support.list")).decode().split()
    return token.fingerprint(contents_of(
        [*cache.inputs_of(os.path.dirname(kernel.image)), paths.built(VARIANT, "kernel.img"),
         *(paths.source(name.removesuffix(".o")) for name in support)]))


def contents_of(inputs: Sequence[str]) -> list[bytes]:
    return [files.read(path).replace(b"\r\n", b"\n") for path in inputs]
