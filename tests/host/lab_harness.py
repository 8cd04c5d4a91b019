"""What the tests of `baton lab` and `baton grade` share: the fixture labs, and archives."""
import io
import json
import shutil
import tarfile
import zipfile
from pathlib import Path

from harness import BatonTest, fixture

TALLY, HIDDEN, MEETING = (fixture(f"labs/{name}") for name in ("tally", "tally_hidden", "meeting"))
RIGHT = Path(TALLY, "tally.c").read_text()
WRONG = Path(TALLY, "solutions/wrong/unlocked/tally.c").read_text()


def solution(body, before=""):
    return (f'#include "tally.h"\n#include <stdio.h>\n#include <stdlib.h>\nint tally;\n{before}\n'
            f"void tally_add(int amount) {{ {body} }}\n")


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def zipped(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def tarred(members, mode="w:gz"):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=mode) as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(as_bytes(content))
            archive.addfile(member, io.BytesIO(as_bytes(content)))
    return packed.getvalue()


class LabTest(BatonTest):
    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8-sig")

    def changed_lab(self, **fields):
        """A copy of the tally lab, with other fields in its lab.json."""
        shutil.copytree(TALLY, self.folder / "copy/tally", dirs_exist_ok=True)
        self.write("copy/tally/lab.json",
                   json.dumps({**json.loads(self.read("copy/tally/lab.json")), **fields}))
        return str(self.folder / "copy/tally")
