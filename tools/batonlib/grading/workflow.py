"""The GitHub Actions workflow of a handout, which grades the student's work on each push."""
from .lab import Lab

PATH = ".github/workflows/grade.yml"

START = """\
name: Grade
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  grade:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
"""

WHOLE = """\
      - uses: actions/checkout@v4
"""

SLIM = """\
      - if: vars.BATON_REPOSITORY == ''
        run: |
          echo "::error::Set the variable BATON_REPOSITORY to OWNER/NAME of a copy of Baton."
          exit 1
      - uses: actions/checkout@v4
        with:
          path: work
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.BATON_REPOSITORY }}
          path: baton
"""

END = """\
      - name: Install the tools
        run: |
          # A copy that has been on Windows no longer knows which files are scripts.
          chmod +x {tools}/*
          {tools}/parts install run
      - name: Grade
        run: {tools}/baton grade {lab}
"""


def text(lab: Lab, is_slim: bool) -> bytes:
    if is_slim:
        return (START + SLIM + END.format(tools="baton/tools", lab="./work")).encode()
    return (START + WHOLE + END.format(tools="tools", lab=lab.name)).encode()
