"""Starts QEMU with Baton in it, and sees to it that QEMU never outlives this process."""
import argparse
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any

from . import files, paths, tools
from .numbers import whole_number
from .status import Failure
from .target import Target

QEMU = "qemu-system-x86_64"
DEFAULT_CPUS = 2
CPU_LIMIT = 16
MEMORY_RANGE = (16, 3072)
UEFI_LEAST_MEMORY = 128

# Leads QEMU's process group. Its input ends when this process does, even by SIGKILL.
GUARD = 'read -r nothing; command -p rm -rf "$0"; kill -9 0'


def describe(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the machine")
    group.add_argument("--cpus", metavar="N", type=whole_number(1, CPU_LIMIT),
                       help=f"how many CPUs, from 1 to {CPU_LIMIT} (default {DEFAULT_CPUS})")
    group.add_argument("--memory", metavar="MIB", type=whole_number(*MEMORY_RANGE), default=256,
                       help="how much memory (default 256)")
    group.add_argument("--grub", action="store_true", help="boot a GRUB ISO under BIOS")
    group.add_argument("--uefi", action="store_true", help="boot a GRUB ISO under UEFI")
    kernel = group.add_mutually_exclusive_group()
    kernel.add_argument("--ubsan", dest="variant", action="store_const", const="ubsan",
                        default="default", help="boot the kernel that traps undefined behaviour")
    kernel.add_argument("--core", dest="variant", action="store_const", const="core",
                        help="boot the kernel without its folders unix, debug and check")


def core_count() -> int:
    """Slurm and containers give a job only some of the machine's cores."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def refuse_what_core_lacks(options: argparse.Namespace) -> None:
    for name in ("trace", "virtual_time", "files", "out"):
        if options.variant == "core" and getattr(options, name, None):
            option = "file" if name == "files" else name.replace("_", "-")
            raise Failure(f"--core does not go with --{option}, which needs the whole kernel")


def in_group(leader: int) -> dict[str, Any]:
    """Arguments for Popen. The newer way is quicker, since it does not copy this process."""
    if sys.version_info >= (3, 11):
        return {"process_group": leader}
    return {"preexec_fn": lambda: os.setpgid(0, leader)}


class Machine:
    """A running QEMU, and the descriptors that lead to its devices."""

    def __init__(self, folder: str, arguments: Sequence[str], cleanup: ExitStack) -> None:
        self.folder = folder
        guard = subprocess.Popen(["/bin/sh", "-c", GUARD, folder], stdin=subprocess.PIPE,
                                 stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                                 **in_group(0))
        cleanup.callback(guard.communicate)

        os.mkfifo(self.path("control.in"))
        os.symlink(os.devnull, self.path("control.out"))  # UEFI firmware prints there
        self.control = os.open(self.path("control.in"), os.O_RDWR | os.O_NONBLOCK)
        guest_input, self.input = os.pipe()
        self.output, guest_output = os.pipe()
        self.records, guest_records = os.pipe()
        for ours in (self.control, self.input, self.output, self.records):
            os.set_blocking(ours, False)
            cleanup.callback(os.close, ours)

        devices = ["-chardev", "stdio,id=console,signal=off", "-serial", "chardev:console",
                   "-chardev", "pipe,id=control,path=control", "-serial", "chardev:control",
                   "-chardev", f"file,id=records,path=/dev/fd/{guest_records}",
                   "-device", "isa-debugcon,iobase=0xe9,chardev=records",
                   "-device", "isa-debug-exit,iobase=0xf4,iosize=4"]
        try:
            with open(self.path("log"), "wb") as log:
                self.qemu = subprocess.Popen(
                    [QEMU, *arguments, *devices], cwd=folder, stdin=guest_input,
                    stdout=guest_output, stderr=log, pass_fds=[guest_records],
                    **in_group(guard.pid))
        except (FileNotFoundError, PermissionError):
            tools.need("qemu")
            raise
        finally:
            for theirs in (guest_input, guest_output, guest_records):
                os.close(theirs)
        cleanup.callback(self.stop)

    def path(self, name: str) -> str:
        return os.path.join(self.folder, name)

    def ask_for_dump(self) -> None:
        self.ask(b"d")

    def ask(self, request: bytes) -> None:
        try:
            os.write(self.control, request)
        except BlockingIOError:
            pass  # Thousands of requests already wait.

    def stop(self) -> None:
        self.qemu.kill()
        self.qemu.wait()

    def log(self) -> str:
        return files.read(self.path("log")).decode(errors="replace").strip()


def private_folder() -> str:
    """As tempfile.mkdtemp, which is slow to import."""
    for parent in (os.environ.get("TMPDIR"), "/tmp", paths.built()):
        if parent and os.path.isdir(parent) and os.access(parent, os.W_OK):
            folder = os.path.abspath(os.path.join(parent, f"baton-{os.urandom(6).hex()}"))
            os.mkdir(folder, 0o700)
            return folder
    raise Failure("no folder for temporary files can be written; set TMPDIR")


def quick_firmware() -> list[str]:
    """Most installations of QEMU have qboot, which starts a kernel sooner than a full BIOS does."""
    for folder in os.get_exec_path():
        if os.access(program := os.path.join(folder, QEMU), os.X_OK):
            prefix = os.path.dirname(os.path.dirname(os.path.realpath(program)))
            qboot = os.path.join(prefix, "share/qemu/qboot.rom")
            return ["-bios", "qboot.rom"] if os.path.isfile(qboot) else []
    return []


def boot_arguments(folder: str, target: Target, options: argparse.Namespace) -> list[str]:
    """QEMU splits paths at commas and spaces, so it runs in the folder and is given bare names."""
    links = {"kernel.img": target.kernel.image}
    modules = ["run.tar"]
    if target.bundled:
        links["programs.tar"] = paths.built("programs.tar")
        modules.insert(0, "programs.tar")
    firmware = []
    if options.uefi:
        if options.memory < UEFI_LEAST_MEMORY:
            raise Failure(f"--uefi needs --memory {UEFI_LEAST_MEMORY} or more")
        tools.need("grub-uefi")
        links["firmware"] = tools.path_of("ovmf")
        # GRUB will not start a Multiboot kernel under UEFI without a screen.
        firmware = ["-drive", "if=pflash,format=raw,readonly=on,file=firmware", "-device", "VGA"]
    for name, path in links.items():
        os.symlink(path, os.path.join(folder, name))
    if not options.grub and not options.uefi:
        return [*quick_firmware(), "-kernel", "kernel.img", "-initrd", ",".join(modules)]
    tools.must([paths.source("tools/make-iso"), *["--uefi"] * options.uefi,
                *(os.path.join(folder, name) for name in ("baton.iso", "kernel.img", *modules))])
    return [*firmware, "-cdrom", "baton.iso", "-boot", "d"]


@contextmanager
def start(target: Target, archive: bytes, options: argparse.Namespace,
          more: Sequence[str] = ()) -> Iterator[Machine]:
    with ExitStack() as cleanup:
        folder = private_folder()
        try:
            files.replace(os.path.join(folder, "run.tar"), archive)
            boot = boot_arguments(folder, target, options)
        except BaseException:
            import shutil
            shutil.rmtree(folder)
            raise
        # QEMU counts instructions only when one host thread runs all the CPUs.
        emulator = f"tcg,thread={'single' if '-icount' in more else 'multi'}"
        yield Machine(folder, ["-machine", "pc", "-accel", emulator, "-cpu", "qemu64,+nx",
                               "-smp", str(options.cpus), "-m", str(options.memory),
                               "-nodefaults", "-no-user-config", "-display", "none", "-no-reboot",
                               *boot, *more], cleanup)
