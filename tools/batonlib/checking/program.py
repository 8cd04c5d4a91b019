"""Builds a program with the compiler's hooks in it, for the checker."""
import argparse
import os
from collections.abc import Sequence
from typing import Optional

from .. import build, cache, compiler, files, flags, paths, target
from ..target import Target
from . import assembly, format1, random_sleeps, temporaries
from .token import Token

SUPPORT = "user/problems/support/"
RENAMES = paths.source("lib/check/renames")
GUARDS = ["--defsym=__baton_has_guards=1", "--undefined=__baton_describe_memory"]


def prepare(options: argparse.Namespace, replay: Optional[Token]) -> tuple[Target, list[str]]:
    """Returns the target, and the user's files that it was made from."""
    words: list[str] = options.targets
    if target.is_own(words[0], "default"):
        request = without_optimization(target.request_of(options))
        kernel = build.system("default")
        programs, read = compile_checked(request, [], replay)
        own_target = Target(kernel, True, None, target.named(programs, words))
        return target.with_names(target.choose_first(own_target, words), options), read
    kernel = target.bundled_program(options, words, "default").kernel
    name = words[0]
    listed = os.fsdecode(files.read(paths.built("programs.list"))).split()
    own = [path for path in listed
           if path.startswith((f"user/{name}.c", f"user/{name}/", f"user/problems/{name}/"))]
    # What only sets up and narrates stays without hooks, as the library does.
    support = [paths.built("user", f"{path}.o") for path in listed
               if path.startswith(SUPPORT) and own[0].startswith("user/problems/")]
    request = compiler.Request([paths.source(path) for path in own],
                               [paths.source("lib"), paths.source("user")], [])
    programs, _ = compile_checked(request, support, replay)
    return Target(kernel, True, name, target.named(programs, [f"{name}.c"])), []


def without_optimization(request: compiler.Request) -> compiler.Request:
    """An optimizer drops and moves the very accesses that are to be checked. It also keeps locals
    in registers, where check/program/spin.c would take a loop that counts for a livelock."""
    levels = flags.matching(request.flags, flags.OPTIMIZATION)
    if levels and levels[-1] != "-O0":
        files.tell(f"baton: check leaves out {levels[-1]}, so that it sees every read and write "
                   f"in the source")
    return request._replace(flags=[flag for flag in request.flags if flag not in levels])


def compile_checked(request: compiler.Request, plain_objects: Sequence[str],
                    replay: Optional[Token]) -> tuple[list[compiler.Program], list[str]]:
    is_format1 = format1.rules_apply(replay)
    more = [*plain_objects, *format1.link_words(replay), *([] if is_format1 else GUARDS)]

    def produce(folder: str) -> list[str]:
        if is_format1:
            job = compiler.Job(request, folder)
            objects = job.compile("checked")
        else:
            guarded = request._replace(definitions=[*request.definitions, "__BATON_HAS_GUARDS"])
            job = compiler.Job(guarded, folder, assembly.rewrite)
            objects = job.compile("checked", "bounds")
        for path in objects:
            job.convert([f"--redefine-syms={RENAMES}"], path, os.path.basename(path))
        job.link_programs(objects, more)
        return [*job.inputs, *plain_objects, RENAMES, paths.source("lib/user.ld"),
                assembly.__file__, random_sleeps.__file__, temporaries.__file__]

    folder = cache.entry(("checked programs", request.identity(), more),
                         ["libbaton.a", build.FORMAT1_LIBRARY], produce)
    return compiler.programs_in(folder, request), own_files(cache.inputs_of(folder))


def own_files(read: list[str], *also_batons: str) -> list[str]:
    """Leaves out Baton's headers and the compiler's, so that a token outlives an upgrade."""
    system = build.system_header_folders(build.Toolchain().words("checked"))
    batons = (paths.source("lib"), paths.source("tools"), paths.built(), *also_batons)
    others = tuple(os.path.join(os.path.abspath(folder), "") for folder in (*system, *batons))
    return [path for path in dict.fromkeys(os.path.abspath(name) for name in read)
            if not path.startswith(others)]
