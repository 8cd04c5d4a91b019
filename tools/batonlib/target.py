"""Turns the TARGET of a command line into a kernel to boot and the members of a boot archive."""
import argparse
import os
import re
from typing import NamedTuple, Optional

from . import build, files, paths
from .status import Failure

NAME_LIMIT = 60


class Target(NamedTuple):
    kernel: build.Kernel
    bundled: bool                 # boot with the archive of bundled programs
    program: Optional[str] = None
    own_symbols: Optional[str] = None
    own_content: Optional[bytes] = None

    def symbols_of(self, name: str) -> str:
        if name == self.program and self.own_symbols:
            return self.own_symbols
        return paths.built("symbols", name)


def describe(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(arguments=[])
    parser.add_argument("targets", metavar="TARGET", nargs="+",
                        help="a bundled program (see `baton list`), or one or more .c files")
    parser.add_argument("--kernel", action="store_true",
                        help="TARGET is a kernel test: a name under tests/kernel, or a .c file")
    describe_compiler(parser)


def describe_compiler(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-I", dest="include_folders", metavar="DIR", action="append", default=[],
                        help="look for headers in DIR")
    parser.add_argument("-D", dest="definitions", metavar="NAME[=VALUE]", action="append",
                        default=[], help="define a macro")


def prepare(options: argparse.Namespace, variant: str) -> Target:
    words: list[str] = options.targets
    if options.kernel:
        if options.arguments:
            raise Failure("a kernel test takes no arguments")
        return compiled_test(options, [find_kernel_test(word) for word in words], variant)
    if is_source(words[0]):
        return compiled_program(options, words, variant)
    return bundled_program(options, words, variant)


def is_source(word: str) -> bool:
    return word.lower().endswith(".c")


def check_sources(sources: list[str]) -> None:
    for path in sources:
        if path.lower().endswith(".h"):
            raise Failure(f"leave out '{path}': a header is found by its #include")
        if not is_source(path):
            raise Failure(f"'{path}' is not a .c file. A program's arguments go after `--`.")
        if not os.path.isfile(path):
            raise Failure(f"{path}: {'not a file' if os.path.exists(path) else 'no such file'}")


def compiled_test(options: argparse.Namespace, sources: list[str], variant: str) -> Target:
    from . import compiler
    check_sources(sources)
    request = compiler.Request(sources, options.include_folders, options.definitions)
    return Target(compiler.kernel_test(request, variant), bundled=False)


def compiled_program(options: argparse.Namespace, sources: list[str], variant: str) -> Target:
    from . import compiler
    check_sources(sources)
    kernel = build.system(variant)
    symbols, stripped = compiler.program(
        compiler.Request(sources, options.include_folders, options.definitions))
    return Target(kernel, True, program_name(sources[0]), symbols, files.read(stripped))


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
                      f"`baton list` shows them; the name of your own file must end in .c.")
    if len(words) > 1:
        raise Failure(f"a program's arguments go after `--`: {name} -- {' '.join(words[1:])}")
    if options.include_folders or options.definitions:
        raise Failure(f"-I and -D are for .c files, and '{name}' is a bundled program")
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
