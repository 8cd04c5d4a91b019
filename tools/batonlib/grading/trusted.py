"""Builds what every submission is linked with: a lab's tests, and the library or the kernel."""
import os
from collections.abc import Sequence

from .. import build, cache, compiler, files, paths, tools
from ..checking.kernel import VARIANT
from ..checking.program import RENAMES
from ..status import Failure
from .lab import Lab, Test


def flags_name(lab: Lab) -> str:
    return f"kernel-{VARIANT}" if lab.is_kernel else "checked"


def build_system(lab: Lab) -> None:
    if lab.is_kernel:
        # Not the lab's own files: in a handout they are the student's, and may not compile.
        build.update(f"{VARIANT}/kernel.list", f"{VARIANT}/support.a")
        build.update(*(os.path.relpath(path, paths.built()) for path in kernel_objects(lab)))
    else:
        build.update("default/kernel.img", "libbaton.a", build.FORMAT1_LIBRARY)


def kernel_objects(lab: Lab) -> list[str]:
    """All that a submission does not replace. It is linked before the last, boundary.S."""
    return [path for source, path in build.kernel_objects(VARIANT).items()
            if source not in lab.files]


def libraries(lab: Lab) -> list[str]:
    if lab.is_kernel:
        return [paths.built(VARIANT, "support.a")]
    return [paths.built("libbaton.a"), *build.Toolchain().words("libgcc")]


def test_objects(lab: Lab, test: Test) -> list[str]:
    toolchain = build.Toolchain()
    hooked = toolchain.words(flags_name(lab))
    plain = toolchain.words("program")
    if lab.is_kernel:
        plain = [*toolchain.words("kernel-default"), "-O0", "-include", "check/cpus/instructions.h"]
    # A path in __FILE__ would move the data behind it, and a token must work in any folder.
    folders = list(dict.fromkeys([test.folder, lab.folder]))
    shared = [f"-fmacro-prefix-map={folder}/=" for folder in (paths.ROOT, *folders)]
    shared += [f"-I{folder}{inner}" for folder in folders for inner in ("", "/tests")]
    shared += [f"-I{paths.source('lib')}", *(f"-D{text}" for text in test.definitions)]
    return [compile_source(lab.home_of(test, source), source, flags + shared,
                           flags is hooked and not lab.is_kernel)
            for sources, flags in ((test.sources, hooked), (test.plain, plain))
            for source in sources]


def compile_source(home: str, source: str, flags: Sequence[str], renames: bool) -> str:
    def produce(folder: str) -> list[str]:
        toolchain, draft = build.Toolchain(), os.path.join(folder, "draft.o")
        succeeded, said = tools.attempt([*toolchain.words("compiler"), *flags, "-MD", "-MT", "o",
                                         "-MF", draft + ".d", "-c", source, "-o", draft], home)
        if not succeeded:
            raise Failure(f"the lab's own {source} does not compile:\n{said}")
        if renames:
            tools.must([toolchain.binutil("objcopy"), f"--redefine-syms={RENAMES}", draft])
        os.replace(draft, os.path.join(folder, "test.o"))
        read = compiler.rule_words(os.fsdecode(files.read(draft + ".d")))
        return [RENAMES, *(os.path.join(home, path) for path in read)]

    return os.path.join(cache.entry(("lab", home, source, flags), [], produce), "test.o")
