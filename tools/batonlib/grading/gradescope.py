"""Makes a Gradescope autograder: a handout with all its tests, and the two scripts that run it."""
import io
import os
import stat
import zipfile

from .. import files
from ..status import Failure
from . import handout
from .lab import Lab

# Gradescope stops at 600 seconds, and then shows nothing at all.
TIMEOUT = 540

SETUP = """\
#!/bin/sh
# Installs the tools and builds all that it can, so that no submission's time goes on that.
set -eu
cd "$(dirname "$0")/baton"
chmod +x {scripts}
tools/parts install run
# The unfinished lab loses points, which is status 1.
tools/baton grade {lab} || [ $? = 1 ]
"""

RUN = """\
#!/bin/sh
top=${{AUTOGRADER:-/autograder}}
mkdir -p "$top/results"
echo '{{"output": "Not graded: the grader did not finish."}}' >"$top/results/results.json"
cd "$top/source/baton" || exit
# The printed report tells of the hidden tests, so it is thrown away.
tools/baton grade {lab} "$top/submission" --timeout {timeout} \\
    --json "$top/results/results.json" >/dev/null
[ $? -le 1 ]
"""


def write(lab: Lab, path: str) -> None:
    if not path.lower().endswith(".zip"):
        raise Failure(f"the autograder's name must end in .zip, and '{path}' does not")
    tree = handout.tree_of(lab, lab.tests)
    words = lab.name
    for folder in lab.folders[1:]:
        tree.update({f"hidden/{name}": content
                     for name, content in handout.lab_files(lab, folder, lab.tests).items()})
        words += " --hidden hidden"
    scripts = " ".join(name for name, content in tree.items() if handout.is_script(content))
    members = {"setup.sh": SETUP.format(lab=words, scripts=scripts).encode(),
               "run_autograder": RUN.format(lab=words, timeout=TIMEOUT).encode(),
               **{f"baton/{name}": content for name, content in tree.items()}}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            member = zipfile.ZipInfo(name)
            mode = 0o755 if handout.is_script(content) else 0o644
            member.external_attr = (stat.S_IFREG | mode) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    files.replace(os.path.abspath(path), packed.getvalue())
