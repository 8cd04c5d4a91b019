"""A slim handout is a lab's folder alone, for a student who has `baton` installed."""
import os
import re
from pathlib import Path
from typing import Optional

from . import originals
from .lab import DESCRIPTION, PROGRAM_FOLDER, Lab

README_END = """
## This folder

Edit {files}, and grade your work with the installed Baton:

```sh
baton grade .                # here, in the top folder
baton grade . ../work.zip    # what you will hand in
```

Baton's manual and its source are in `share/baton`, beside the `bin` folder that holds `baton`.
There, `docs/students.md` explains the reports. For `tools/baton`, type `baton`.
"""


def commands_in(text: str) -> str:
    return text.replace("`make test` or ", "").replace("tools/baton ", "baton ")


def readme(lab: Lab, assignment: bytes) -> bytes:
    text = commands_in(assignment.decode(errors="surrogateescape") or f"# {lab.title}\n")
    text = re.sub(r"\[([^][]*)\]\(\.\./\.\./([^()#]*)[^()]*\)", r"\1 (Baton's `\2`)", text)
    text += README_END.format(files=", ".join(f"`{name}`" for name in lab.files)
                              or f"the files in `{PROGRAM_FOLDER}`")
    return text.encode(errors="surrogateescape")


def around_here(name: str) -> Optional[str]:
    """The slim handout of that name that holds the current folder, if any. To its student, the
    name means this handout, and not the solved lab in the installed Baton."""
    for folder in (Path.cwd(), *Path.cwd().parents):
        if (folder / originals.RECORD).is_file() and (folder / DESCRIPTION).is_file():
            if name == "." or Lab(str(folder)).name == name:
                return os.path.relpath(folder) + "/"
    return None
