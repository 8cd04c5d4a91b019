"""Keeps a handout's files as they were given, so that work at home is graded with those.

The instructor takes only the student's own files. A changed header or test would otherwise pass
work that fails once it is handed in.
"""
import base64
import io
import json
import os
import zipfile
import zlib
from collections.abc import Mapping
from typing import Optional

from .. import cache, files, paths
from ..status import Failure
from . import fields
from .lab import PROGRAM_FOLDER, Lab

FORMAT = 1
RECORD = "originals.json"
RESTORED = "restored"  # a file at the top of a restored copy
SYSTEM_FOLDERS = ("kernel", "lib")
DECIDING = ("kernel/", "lib/", "labs/", "tests/kernel/", "boot/", "mk/", "linker.ld", "Makefile")
PROSE = (".md", ".pdf", ".png", ".jpg", ".svg")


def digest(content: bytes) -> str:
    return cache.digest(content.replace(b"\r\n", b"\n"))


def record(lab: Lab, tree: Mapping[str, bytes]) -> bytes:
    """The tree has the lab's own files under labs/NAME, even if the handout is slim."""
    editable = [*map(lab.place_in_tree, lab.files or lab.starter()),
                *(home_of(lab) + name for name in lab.files)]
    digests = {name: digest(content) for name, content in tree.items()
               if name.startswith(DECIDING) and not name.endswith(PROSE) and name not in editable}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in tree.items():
            if not name.startswith(("docs/", "user/")):
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return (json.dumps({"format": FORMAT, "files": digests,
                        "zip": base64.b64encode(packed.getvalue()).decode()}, indent=0)
            + "\n").encode()


def home_of(lab: Lab) -> str:
    return f"labs/{lab.name}/"


def is_restored_copy() -> bool:
    return os.path.exists(paths.source(RESTORED))


class Originals:
    """Compares a handout with its record. A lab that is no handout has no differences."""

    def __init__(self, lab: Lab) -> None:
        self.lab, self.path = lab, os.path.join(lab.folder, RECORD)
        self.is_slim = lab.folder != paths.source("labs", lab.name)
        given = fields.read(self.path) if os.path.isfile(self.path) else None
        self.packed: str = given.take("zip", str, "") if given else ""  # The first had none.
        self.digests: dict[str, str] = given.take("files", dict) if given else {}
        self.altered = [name for name, original in self.digests.items()
                        if (place := self.place_of(name))
                        and digest(files.read_if_there(place)) != original]
        self.added = self.find_added() if self.packed else []

    def place_of(self, name: str) -> Optional[str]:
        if name.startswith(home_of(self.lab)):
            return os.path.join(self.lab.folder, name.removeprefix(home_of(self.lab)))
        return None if self.is_slim else paths.source(name)

    def find_added(self) -> list[str]:
        """The student's own files, in places where the build would take them for Baton's."""
        present = [home_of(self.lab) + os.path.basename(path) for path in self.lab.headers()]
        present += [f"{top}/{name}" for top in SYSTEM_FOLDERS if not self.is_slim
                    for name in files.under(paths.source(top)) if name.endswith((".c", ".h", ".S"))]
        return [name for name in present if name not in self.digests and name not in self.lab.files]

    def changed(self) -> list[str]:
        """As the student knows them."""
        return [name.removeprefix(home_of(self.lab) * self.is_slim) for name in self.altered]

    def are_needed(self) -> bool:
        return bool(self.packed and self.altered + self.added)

    def need_own_build(self) -> bool:
        return any(not name.startswith(home_of(self.lab)) for name in self.altered + self.added)

    def work_folder(self) -> str:
        if self.lab.is_whole:
            return os.path.join(self.lab.folder, PROGRAM_FOLDER)
        return paths.ROOT if self.lab.is_kernel and not self.is_slim else self.lab.folder

    def restore(self) -> str:
        """Returns the top of a copy of the handout, which is made once, in the build folder."""
        top = paths.built("originals", cache.digest(self.packed.encode()))
        with files.locked(top):
            if not os.path.exists(os.path.join(top, RESTORED)):
                self.unpack(top)
                files.replace(os.path.join(top, RESTORED), b"")
        return top

    def unpack(self, top: str) -> None:
        try:
            with zipfile.ZipFile(io.BytesIO(base64.b64decode(self.packed))) as archive:
                for name in archive.namelist():
                    path = archive.extract(name, top)
                    if archive.read(name).startswith(b"#!"):
                        os.chmod(path, 0o755)
        except (ValueError, zipfile.BadZipFile, zlib.error):
            raise Failure(f"{self.path} is damaged. Copy it again from the handout.") from None
