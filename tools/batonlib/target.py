"""Turns the TARGET of a command line into a kernel to boot and the members of a boot archive."""
import argparse
import os
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, Optional

from . import build, files, flags, paths, sources
from .sources import is_source
from .status import Failure

if TYPE_CHECKING:
    from .compiler import Program, Request

NAME_LIMIT = 60


class OwnProgram(NamedTuple):
    name: str
    symbols: str
    content: bytes


class Target(NamedTuple):
    kernel: build.Kernel
    bundled: bool                  # boot with the archive of bundled programs
    program: Optional[str] = None  # the one to run
    own: Sequence[OwnProgram] = ()

    def symbols_of(self, name: str) -> str:
        return next((program.symbols for program in self.own if program.name == name),
                    paths.built("symbols", name))


def describe(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(arguments=[])
    parser.add_argument("targets", metavar="TARGET", nargs="+",
                        help="a bundled program (see `baton list`), .c files, or a folder of them")
    parser.add_argument("--kernel", action="store_true",
                        help="TARGET is a kernel test: a name under tests/kernel, or a .c file")
    describe_compiler(parser)


def describe_compiler(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(flags=[])
    group = parser.add_argument_group("the compiler", flags.HELP)
    group.add_argument("-I", dest="include_folders", metavar="DIR", action="append", default=[],
                       help="look for headers in DIR")
    group.add_argument("-D", dest="definitions", metavar="NAME[=VALUE]", action="append",
                       default=[], help="define a macro")
    group.add_argument("--name", dest="names", metavar="NAME=FILE.c", action="append", default=[],
                       help="let exec find the program in FILE.c as NAME too")


def prepare(options: argparse.Namespace, variant: str) -> Target:
    words: list[str] = options.targets
    if options.kernel:
        refuse_for_kernel_test(options)
        return compiled_test(options, [find_kernel_test(word) for word in words], variant)
    if is_own(words[0], variant):
        return with_names(choose_first(compiled_programs(options, variant), words), options)
    return bundled_program(options, words, variant)


def refuse_for_kernel_test(options: argparse.Namespace) -> None:
    for unfit, name in ((options.arguments, "arguments"), (options.files, "--file"),
                        (options.out, "--out"), (options.environment, "--env"),
                        (options.names, "--name"),
                        (options.flags, "compiler flags but -I and -D")):
        if unfit:
            raise Failure(f"a kernel test takes no {name}")


def is_own(word: str, variant: str) -> bool:
    """Whether it names the user's sources. A bundled program goes before a folder of its name."""
    if is_source(word) or not os.path.isdir(word):
        return is_source(word)
    build.system(variant)
    if word in bundled_names() and any(map(is_source, files.under(word))):
        files.tell(f"baton: this is the bundled {word}; for your folder, write ./{word}")
    return word not in bundled_names()


def compiled_test(options: argparse.Namespace, tests: list[str], variant: str) -> Target:
    from . import compiler
    sources.check(tests)
    request = compiler.Request(tests, options.include_folders, options.definitions)
    return Target(compiler.kernel_test(request, variant), bundled=False)


def request_of(options: argparse.Namespace) -> "Request":
    from . import compiler
    found = sources.find(options.targets)
    return compiler.Request(found.paths, options.include_folders, options.definitions,
                            options.flags, found.header_folders)


def compiled_programs(options: argparse.Namespace, variant: str) -> Target:
    from . import compiler
    request = request_of(options)
    kernel = build.system(variant)
    return Target(kernel, True, None, named(compiler.programs(request), options.targets))


def named(programs: Sequence["Program"], words: Sequence[str]) -> list[OwnProgram]:
    """Each is named after the file with its `main`, but a lone one after the first file named."""
    if len(programs) == 1 and not os.path.isdir(words[0]):
        programs = [programs[0]._replace(source=words[0])]
    by_name: dict[str, "Program"] = {}
    for program in programs:
        name = program_name(program.source)
        if (other := by_name.setdefault(name, program)) is not program:
            raise Failure(f"{other.source} and {program.source} each have a `main`, and both "
                          f"programs would be called {name}. Name the files of just one.")
    return [OwnProgram(name, program.symbols, files.read(program.stripped))
            for name, program in by_name.items()]


def choose_first(target: Target, words: Sequence[str]) -> Target:
    """Of several programs, the first one named runs, or else a folder's main.c."""
    names = [program.name for program in target.own]
    wanted = [*(program_name(word) for word in words if not os.path.isdir(word)), "main"]
    first = names[0] if len(names) == 1 else next((name for name in wanted if name in names), "")
    if not first:
        import shlex
        example = next(path for path in sources.find(words).paths if program_name(path) in names)
        raise Failure(f"there are several programs here ({', '.join(names)}), and none is main.c. "
                      f"Name the one to start before the folder, as in: "
                      f"{shlex.join([example, *words])}")
    return target._replace(program=first)


def with_names(target: Target, options: argparse.Namespace) -> Target:
    if len(target.own) < 2 and not options.names:
        return target
    from . import program_names
    return program_names.added_to(target, options.targets, options.names)


def program_name(source: str) -> str:
    """The file's name, made fit for an archive and for a record."""
    stem = os.fsencode(os.path.basename(source)[:-len(".c")])[:NAME_LIMIT].decode(errors="ignore")
    return os.fsdecode(re.sub(r"[\s\x00-\x1f{}]", "_", stem).encode()) or "program"


def bundled_names() -> list[str]:
    """From make's list of sources, so that a program whose source has gone is not among them."""
    sources = os.fsdecode(files.read(paths.built("programs.list")))
    return re.findall(r"^user/(?:problems/)?(?!support/)([^/\n]+?)(?:/|\.c$)", sources, re.M)


def bundled_program(options: argparse.Namespace, words: list[str], variant: str) -> Target:
    name = words[0]
    kernel = build.system(variant)
    if name not in bundled_names():
        if os.path.isfile(name):
            raise Failure(f"'{name}' is not a .c file. Baton builds programs from C source.")
        raise Failure(f"there is no program '{name}'.{suggestion(name, bundled_names())} "
                      f"`baton list` shows them; your own must be a .c file or a folder.")
    if len(words) > 1:
        raise Failure(f"a program's arguments go after `--`: {name} -- {' '.join(words[1:])}")
    if options.include_folders or options.definitions or options.flags or options.names:
        raise Failure(f"compiler flags are for .c files, and '{name}' is a bundled program")
    return Target(kernel, True, name)


def find_kernel_test(word: str) -> str:
    """A test may be named by any unambiguous end of its path: `order`, or `semaphore/order`."""
    if is_source(word):
        return word
    top = paths.source("tests/kernel")
    tests = [os.path.relpath(os.path.join(folder, name), top)[:-len(".c")]
             for folder, _, names in os.walk(top) for name in names if is_source(name)]
    tests = sorted(test for test in tests if not test.startswith("support/"))
    found = [word] if word in tests else [test for test in tests if test.endswith("/" + word)]
    if not found:
        raise Failure(f"there is no kernel test '{word}'.{suggestion(word, tests)}")
    if len(found) > 1:
        raise Failure(f"'{word}' could be any of these kernel tests: {', '.join(found)}")
    return os.path.join(top, found[0] + ".c")


def suggestion(word: str, names: list[str]) -> str:
    import difflib
    return "".join(f" Did you mean '{name}'?" for name in difflib.get_close_matches(word, names, 1))
