"""baton run --gdb: gdb has the terminal, while this process goes on serving the machine."""
import argparse
import os
import signal
import subprocess
import time

from . import files, machine, paths, tools
from .console import Console
from .session import Result, Session
from .target import Target

# Relative to QEMU's private folder, because the name of a socket must be short.
SOCKET = "gdb"
QEMU_OPTIONS = ["-S", "-chardev", f"socket,id=gdb,path={SOCKET},server=on,wait=off",
                "-gdb", "chardev:gdb"]
ENDED_BY_GDB = "Terminated via GDBstub"


def quoted(path: str) -> str:
    return '"' + path.replace("\\", "\\\\").replace('"', '\\"') + '"'


def script(target: Target, folder: str) -> str:
    lines = ["set confirm off",
             # A program's pages are not mapped yet, so gdb must read its code from the file.
             "set trust-readonly-sections on",
             # Leaving gdb ends the machine, instead of letting it run on.
             "set remote query-attached-packet off",
             "set print thread-events off", "set width unlimited", "set pagination off",
             "set architecture i386:x86-64"]
    if target.program:
        lines += [f"file {quoted(target.symbols_of(target.program))}", "tbreak main",
                  f"add-symbol-file {quoted(target.kernel.symbols)}"]
    else:
        lines += [f"file {quoted(target.kernel.symbols)}", "tbreak test_main"]
    lines += [f"source {paths.source('tools/baton.gdb')}",
              f"cd {folder}", f"target remote {SOCKET}", f"cd {os.getcwd()}",
              r"echo `threads` and `locks` show what Baton's threads are doing.\n", "continue"]
    return "\n".join(lines) + "\n"


def run(target: Target, archive: bytes, options: argparse.Namespace,
        console: Console, more: list[str]) -> tuple[Result, Session]:
    tools.path_of("gdb")
    with machine.start(target, archive, options, [*more, *QEMU_OPTIONS]) as running:
        session = Session(running, target, console)
        return attach(session, options), session


def attach(session: Session, options: argparse.Namespace) -> Result:
    """The session's machine must have been started with QEMU_OPTIONS."""
    running = session.machine
    while not os.path.exists(running.path(SOCKET)):
        if running.qemu.poll() is not None:
            return session.explain_stop()
        time.sleep(0.01)
    files.replace(running.path("script"), os.fsencode(script(session.target, running.folder)))
    # Ctrl-C is for gdb. A handler, unlike SIG_IGN, is not passed on to it.
    signal.signal(signal.SIGINT, lambda *_: None)
    with subprocess.Popen([tools.path_of("gdb"), "-q", "-x", running.path("script")]) as gdb:
        try:
            return serve(session, gdb, options)
        except BaseException:
            gdb.terminate()
            raise


def serve(session: Session, gdb: "subprocess.Popen[bytes]", options: argparse.Namespace) -> Result:
    deadline = time.monotonic() + (options.timeout or float("inf"))
    session.serve_until(lambda: gdb.poll() is not None or time.monotonic() > deadline)
    if session.result:
        session.console.report(f"baton: the run has ended with status "
                               f"{session.result.exit_status()}; `quit` leaves gdb")
        return session.result
    if gdb.poll() is not None or ENDED_BY_GDB in session.machine.log():
        return Result("stopped")
    if session.stopped:
        return session.explain_stop()
    gdb.terminate()
    return session.time_out(f"{options.timeout:g}")
