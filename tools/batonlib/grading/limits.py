"""Runs a build tool on a submission, under limits of time, memory and output."""
import os
import re
import resource
import select
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import IO, NoReturn

from .results import NotGraded, Rejected

CPU_SECONDS = 10
MEMORY_MIB = 700
FILE_MIB = 32
SAID_LIMIT = 1 << 20

OVER_A_LIMIT = re.compile(r"CPU time limit exceeded|File size limit exceeded|out of memory|"
                          r"memory exhausted|Cannot allocate memory")
HOST_TROUBLE = re.compile(r"No space left on device|Disk quota exceeded|Input/output error|"
                          r"Killed signal|Terminated signal|Resource temporarily unavailable|"
                          r"cannot execute '")


def impose() -> None:
    for limit, soft, hard in ((resource.RLIMIT_CPU, CPU_SECONDS, CPU_SECONDS + 5),
                              (resource.RLIMIT_AS, MEMORY_MIB << 20, MEMORY_MIB << 20),
                              (resource.RLIMIT_FSIZE, FILE_MIB << 20, FILE_MIB << 20),
                              (resource.RLIMIT_CORE, 0, 0)):
        with suppress(ValueError, OSError):  # It is lower already, or this system lacks it.
            resource.setrlimit(limit, (soft, hard))


def finish(command: Sequence[str], folder: str, log: IO[bytes], deadline: float) -> int:
    """Gives its status. A timed wait polls, so this first sleeps on a pipe that the tool holds."""
    environment = {name: value for name, value in os.environ.items()
                   if name in ("PATH", "HOME", "LD_LIBRARY_PATH")}
    environment.update(LC_ALL="C", TMPDIR=folder, SOURCE_DATE_EPOCH="0", CCACHE_DISABLE="1")
    ours, theirs = os.pipe()
    with open(ours, "rb") as ended:
        with open(theirs, "wb"):
            tool = subprocess.Popen(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                                    stdout=log, stderr=log, pass_fds=[theirs],
                                    start_new_session=True, preexec_fn=impose)
        try:
            select.select([ended], [], [], min(max(deadline - time.monotonic(), 0), CPU_SECONDS))
            return tool.wait(max(deadline - time.monotonic(), 0))
        except subprocess.TimeoutExpired:
            raise NotGraded(f"time-out while {command[0]} ran") from None
        finally:
            if tool.returncode is None:
                os.killpg(tool.pid, signal.SIGKILL)
                tool.wait()


def run(command: Sequence[str], folder: str, deadline: float) -> tuple[bool, str]:
    """Returns whether it succeeded, and what it printed."""
    with tempfile.TemporaryFile(dir=folder) as log:
        status = finish(command, folder, log, deadline)
        size = log.seek(0, os.SEEK_END)
        log.seek(0)
        said = log.read(SAID_LIMIT).decode(errors="replace")
    if (size > SAID_LIMIT or -status in (signal.SIGXCPU, signal.SIGXFSZ)
            or status != 0 and OVER_A_LIMIT.search(said)):
        raise Rejected(f"Building it needs more than is allowed: {CPU_SECONDS} s of processor "
                       f"time, {MEMORY_MIB} MiB of memory, and {FILE_MIB} MiB of output.")
    if status != 0 and (trouble := HOST_TROUBLE.search(said)):
        raise NotGraded(f"{command[0]} failed: {trouble[0]}")
    if -status in (signal.SIGKILL, signal.SIGTERM):
        raise NotGraded(f"{command[0]} was killed")
    return status == 0, said


@contextmanager
def patience(what: str, seconds: float = CPU_SECONDS) -> Iterator[None]:
    """For work in this process. A pattern such as (a+)+b can take years over a student's text."""
    def give_up(_number: int, _frame: object) -> NoReturn:
        raise NotGraded(f"{what} took more than {seconds:g} s of processor time")

    usual = signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, usual)
