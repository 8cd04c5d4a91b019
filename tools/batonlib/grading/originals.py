"""Notices when a student has changed a file of the handout that the instructor will not take.

Their own grading uses the changed file, so it could pass work that fails once it is handed in.
"""
import json
import os
from collections.abc import Mapping

from .. import cache, files, paths
from . import fields
from .lab import Lab

FORMAT = 1
RECORD = "originals.json"


def digest(content: bytes) -> str:
    return cache.digest(content.replace(b"\r\n", b"\n"))


def record(lab: Lab, tree: Mapping[str, bytes]) -> bytes:
    editable = list(map(lab.place_in_tree, lab.files))
    digests = {name: digest(content) for name, content in tree.items()
               if name.startswith(("kernel/", "lib/", "labs/", "tests/"))
               and name.endswith((".c", ".h", ".json")) and name not in editable}
    return (json.dumps({"format": FORMAT, "files": digests}, indent=0) + "\n").encode()


def changed(lab: Lab) -> list[str]:
    path = os.path.join(lab.folder, RECORD)
    if not os.path.isfile(path):
        return []
    # A slim handout is the lab's folder alone.
    home = f"labs/{lab.name}/"
    is_whole = lab.folder == paths.source("labs", lab.name)
    return [name if is_whole else name.removeprefix(home)
            for name, original in fields.read(path).take("files", dict).items()
            if (is_whole or name.startswith(home)) and original != digest(files.read_if_there(
                paths.source(name) if is_whole else os.path.join(lab.folder, name[len(home):])))]
