"""Gathers the records of one report: see docs/host-protocol.md."""
from collections.abc import Callable
from typing import NamedTuple


class Snapshot(NamedTuple):
    """What the kernel told of one process."""
    memory: list[tuple[int, bytes]]
    frames: list[tuple[int, int]]  # a code address, and the frame pointer
    blocks: list[range]  # of its heap
    mappings: list[range]


class Report:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.images: dict[int, str] = {}
        self.snapshots: dict[int, Snapshot] = {}

    def snapshot(self, pid: int) -> Snapshot:
        return self.snapshots.setdefault(pid, Snapshot([], [], [], []))

    def add(self, kind: str, text: str) -> None:
        """A record that is damaged costs at most a name."""
        if kind == "say":
            self.lines.append(text)
            return
        readers: dict[str, Callable[..., None]] = {
            "image": self.add_image, "memory": self.add_memory, "frame": self.add_frame,
            "block": self.add_block, "mapping": self.add_mapping}
        try:
            pid, *fields = text.split(" ", 1 if kind == "image" else 2)
            readers[kind](int(pid), *fields)
        except (KeyError, TypeError, ValueError):
            pass

    def add_image(self, pid: int, name: str) -> None:
        self.images[pid] = name

    def add_memory(self, pid: int, address: str, content: str) -> None:
        self.snapshot(pid).memory.append((int(address, 16), bytes.fromhex(content)))

    def add_frame(self, pid: int, code: str, frame: str) -> None:
        self.snapshot(pid).frames.append((int(code, 16), int(frame, 16)))

    def add_block(self, pid: int, start: str, size: str) -> None:
        self.snapshot(pid).blocks.append(range(int(start, 16), int(start, 16) + int(size)))

    def add_mapping(self, pid: int, start: str, size: str) -> None:
        self.snapshot(pid).mappings.append(range(int(start, 16), int(start, 16) + int(size)))
