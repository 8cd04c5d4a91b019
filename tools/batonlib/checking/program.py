"""Builds a program with the compiler's hooks in it, for the checker."""
import argparse
import os
from collections.abc import Sequence

from .. import build, cache, compiler, files, paths, target
from ..target import Target

SUPPORT = "user/problems/support/"
RENAMES = paths.source("lib/check/renames")


def prepare(options: argparse.Namespace) -> tuple[Target, list[str]]:
    """Returns the target, and the files of its own that it was made from."""
    words: list[str] = options.targets
    if target.is_source(words[0]):
        target.check_sources(words)
        request = compiler.Request(words, options.include_folders, options.definitions)
        return compile_checked(build.system("default"), target.program_name(words[0]), request, [])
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
    return compile_checked(kernel, name, request, support)


def compile_checked(kernel: build.Kernel, name: str, request: compiler.Request,
                    plain_objects: Sequence[str]) -> tuple[Target, list[str]]:
    def produce(folder: str) -> list[str]:
        job = compiler.Job(request, folder)
        objects = job.compile("checked")
        for path in objects:
            job.convert([f"--redefine-syms={RENAMES}"], path, os.path.basename(path))
        job.link_program([*objects, *plain_objects])
        return [*job.inputs, *plain_objects, RENAMES, paths.source("lib/user.ld")]

    folder = cache.entry(("checked", request.identity(), plain_objects), ["libbaton.a"], produce)
    made = Target(kernel, True, name, os.path.join(folder, "program"),
                  files.read(os.path.join(folder, "stripped")))
    return made, own_files(cache.inputs_of(folder))


def own_files(read: list[str], *also_batons: str) -> list[str]:
    """Leaves out Baton's headers and the compiler's, so that a token outlives an upgrade."""
    system = build.system_header_folders(build.Toolchain().words("checked"))
    others = tuple(os.path.join(os.path.abspath(folder), "")
                   for folder in (*system, paths.source("lib"), paths.built(), *also_batons))
    return [path for path in dict.fromkeys(os.path.abspath(name) for name in read)
            if not path.startswith(others)]
