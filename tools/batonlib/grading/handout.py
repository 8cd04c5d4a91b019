"""Makes a handout: Baton's tree with one lab in it, and that lab's solution cut out."""
import json
import os
import re
import shutil
import tempfile
from collections.abc import Sequence

from .. import files, paths
from ..status import Failure
from . import holes, originals, slim, workflow
from . import lab as labs
from .lab import Lab, Test

# Other labs and Baton's own tests stay out, as many of them hold a solution.
SYSTEM = (".clang-format", ".gitattributes", ".gitignore", "LICENSE", "Makefile", "VERSION",
          "linker.ld", "boot", "docs", "kernel", "lib", "mk", "tests/kernel/support",
          "tools", "user")
SYSTEM_LITTER = ("~", ".bak", ".orig", ".rej", ".o", ".pyc")
LAB_ENDINGS = (".c", ".h", ".md", ".txt", ".pdf", ".png", ".jpg", ".svg")
# Code shorter than this, without its spaces, is too common to count as a copy.
TELLING_LENGTH = 100

README = """\
# {lab.title}

This is Baton, a small kernel for learning synchronization, with a part left for you to write.
Read [the assignment](labs/{lab.name}/README.md), and edit {files}.

```sh
make setup    # once: install what is missing
make test     # grade your work; the same as `tools/baton grade {lab.name}`
```

[Doing a lab](docs/students.md) explains the reports, and how to hand in. The manual also speaks
of programs that are left out here, as they would give a lab's answer away.
"""
TEST_SCRIPT = '#!/bin/sh\nexec "$(dirname "$0")/../tools/baton" grade {lab.name} "$@"\n'

Tree = dict[str, bytes]


def is_script(content: bytes) -> bool:
    return content.startswith(b"#!")


def answers() -> list[str]:
    """What would give a user lab away. A course hands out several, so no handout may have it."""
    return [path for lab in map(labs.find, labs.bundled_names()) if not lab.is_kernel
            for path in lab.omit]


def system_files(lab: Lab) -> Tree:
    for path in lab.omit:
        if not os.path.exists(paths.source(path)):
            raise Failure(f'lab {lab.name}: "omit" names {path}, which is not in Baton\'s tree')
    names = [name for top in SYSTEM for name in (
        [top] if os.path.isfile(paths.source(top))
        else [f"{top}/{inner}" for inner in files.under(paths.source(top))])]
    omitted = tuple(path + "/" for path in (*lab.omit, *answers()))
    return {name: files.read(paths.source(name)) for name in names
            if not (name + "/").startswith(omitted) and not name.endswith(SYSTEM_LITTER)}


def lab_files(lab: Lab, folder: str, tests: Sequence[Test]) -> Tree:
    """With only these tests, and without the known solutions."""
    def sources(chosen: Sequence[Test]) -> set[str]:
        named = tuple(path + "/" for test in chosen if test.folder == folder or lab.is_whole
                      for path in test.paths())
        return {name for name in files.under(folder) if (name + "/").startswith(named)}

    left_out = {*lab.files, *(old for name in lab.files for old in lab.former_names(name)),
                *(sources(lab.tests) - sources(tests))}
    inner = tuple(os.path.relpath(other, folder) + "/" for other in lab.folders if other != folder)
    inner += (f"{labs.PROGRAM_FOLDER}/", f"{labs.STARTER_FOLDER}/") * lab.is_whole
    used = sources(tests)
    tree = {name: files.read(os.path.join(folder, name)) for name in files.under(folder)
            if (name.endswith(LAB_ENDINGS) or name in used) and name not in left_out
            and not name.startswith(("solutions/", *inner))
            and ("/" not in name or name.startswith("tests/") or name in used
                 or not name.endswith(".c"))}
    description = labs.read_description(folder).given
    names = [test.name for test in tests]
    description["tests"] = [
        {**row, "needs": [name for name in row.get("needs", []) if name in names]}
        for row in description["tests"] if row["name"] in names]
    for key in ("wrong", "omit"):
        description.pop(key, None)
    if folder == lab.folder:
        description["name"] = lab.name
    return {**tree, labs.DESCRIPTION: (json.dumps(description, indent=2) + "\n").encode()}


def tree_of(lab: Lab, tests: Sequence[Test]) -> Tree:
    tree = system_files(lab)
    tree.update({f"labs/{lab.name}/{name}": content
                 for name, content in lab_files(lab, lab.folder, tests).items()})
    tree.update({lab.place_in_tree(name): content for name, content in lab.starter().items()})
    editable = ", ".join(f"`{lab.place_in_tree(name)}`" for name in lab.starter())
    tree["README.md"] = README.format(lab=lab, files=editable).encode()
    tree["tests/run"] = TEST_SCRIPT.format(lab=lab).encode()
    return tree


def slim_tree_of(lab: Lab, tests: Sequence[Test]) -> Tree:
    tree = lab_files(lab, lab.folder, tests)
    tree.update({f"{labs.PROGRAM_FOLDER}/" * lab.is_whole + name: content
                 for name, content in lab.starter().items()})
    tree["README.md"] = slim.readme(lab, tree.get("README.md", b""))
    return tree


def squeezed(text: str) -> str:
    return "".join(re.sub(r"/\*.*?\*/|//[^\n]*", "", text, flags=re.DOTALL).split())


def refuse_copies(lab: Lab, tree: Tree) -> None:
    texts = {name: squeezed(content.decode(errors="replace")) for name, content in tree.items()}
    for path in map(lab.source_of, lab.files):
        text = holes.read(path)
        for hole in holes.find(text, lab.name, path):
            code = squeezed(text[hole.start:hole.end])
            copies = [name for name in texts if len(code) >= TELLING_LENGTH and code in texts[name]]
            if copies:
                line = text.count("\n", 0, hole.start) + 1
                raise Failure(f"the handout would give the solution away: {copies[0]} has a copy "
                              f"of {path}:{line}. Change it, or list it under \"omit\".")


def write(lab: Lab, folder: str, is_slim: bool = False) -> None:
    if os.path.lexists(folder) and (not os.path.isdir(folder) or os.listdir(folder)):
        raise Failure(f"{folder} exists and is not an empty folder, so it was left as it is")
    visible = [test for test in lab.tests if test.visibility == "visible"]
    if not any(test.folder == lab.folder for test in visible):
        raise Failure(f"lab {lab.name} has no visible test to hand out")
    tree = slim_tree_of(lab, visible) if is_slim else tree_of(lab, visible)
    refuse_copies(lab, tree)
    home = f"labs/{lab.name}/"
    if is_slim:
        tree[originals.RECORD] = originals.record(
            lab, {home + name: content for name, content in tree.items()})
    else:
        tree[home + originals.RECORD] = originals.record(lab, tree)
    tree[workflow.PATH] = workflow.text(lab, is_slim)
    os.makedirs(folder, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as draft:
        for name, content in tree.items():
            path = os.path.join(draft, name)
            files.replace(path, content)
            if is_script(content):
                os.chmod(path, os.stat(path).st_mode | 0o111)
        for name in os.listdir(draft):
            shutil.move(os.path.join(draft, name), folder)
