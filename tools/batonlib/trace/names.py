"""Gives the numbers in a trace their names, from the kernel's notes and the program's symbols."""
import os
from collections import Counter, defaultdict
from typing import NamedTuple

from ..report import Report
from ..symbols.image import Location
from ..symbols.marks import KERNEL_PID, Mark, Marks, locations_of
from ..target import Target

# In the order of the kernel's enum object_kind.
KINDS = ["semaphore", "mutex", "condition variable", "readers-writers lock", "barrier",
         "event flags", "monitor", "semaphore set", "mailbox"]
NEIGHBOURS = 16  # objects named together with one, so that the first of an array is seen as that
# Waits that a program does not ask for, and need not understand.
INSIDE_LIBRARY, INSIDE_KERNEL = "the library", "the kernel"
NOWHERE = Location("", "", 0)


class Thread(NamedTuple):
    pid: int
    routine: int
    program: str  # or a kernel thread's name


class Object(NamedTuple):
    """Processes that share an object have a number each for it, but one of these."""
    name: str
    kind: str


class Sighting(NamedTuple):
    number: int
    kind: str
    pid: int
    address: int
    physical: int  # 0 unless the memory is shared
    report: Report  # the process's variables at the time


UNKNOWN = Object("(unnamed)", "object")


def as_text(text: str) -> str:
    return os.fsencode(text).decode(errors="replace")


class Names:
    def __init__(self, notes: list[str], target: Target) -> None:
        self.marks = Marks(target.kernel.symbols, target.symbols_of)
        self.threads: dict[int, Thread] = {}
        self.queues: dict[int, str] = {}
        self.outputs: dict[int, str] = {}
        self.things: dict[int, Object] = {}  # in the kernel, which names them itself
        self.programs: dict[int, str] = {}
        self.site_marks: dict[int, tuple[Mark, str]] = {}
        self.sightings: list[Sighting] = []
        self.snapshot = Report()
        self.globals: dict[str, Report] = {}
        for note in notes:
            self.add(*note.split(" ", 2))
        self.sites = self.locate(self.site_marks)
        self.labels = self.label_threads()
        self.objects = self.name_objects() | self.things

    def add(self, kind: str, first: str, text: str = "") -> None:
        number = int(first)
        if kind == "thread":
            pid, routine, program = text.split(" ", 2)
            self.threads[number] = Thread(int(pid), int(routine, 16), program)
            self.programs[int(pid)] = program
        elif kind == "site":
            mark = Mark.parse(text)
            self.site_marks[number] = mark, self.programs.get(mark.pid, "")
        elif kind == "queue":
            self.queues[number] = as_text(text)
        elif kind == "thing":
            self.things[number] = Object(as_text(text), text.split(" ")[0])
        elif kind == "output":
            self.outputs[number] = bytes.fromhex(text).decode(errors="replace")
        elif kind == "object":
            self.add_object(number, *(int(word, 0) for word in text.split()))
        else:
            self.snapshot.add(kind, f"{number} {text}")

    def add_object(self, number: int, kind: int, pid: int, address: int, physical: int) -> None:
        """An object that came with no snapshot makes do with earlier globals, and no frames."""
        report, self.snapshot = self.snapshot, Report()
        program = self.programs.get(pid, "")
        if report.images:
            self.globals[program] = Report()
            self.globals[program].images[pid] = program
            self.globals[program].snapshot(pid).memory.extend(report.snapshot(pid).memory)
        else:
            report = self.globals.setdefault(program, report)
            report.images = report.images or {pid: program}
        self.sightings.append(Sighting(number, KINDS[kind], pid, address, physical, report))

    def locate(self, marks: dict[int, tuple[Mark, str]]) -> dict[int, Location]:
        images = {number: self.marks.kernel if mark.pid == KERNEL_PID else
                  self.marks.program(program) for number, (mark, program) in marks.items()}
        for image in set(images.values()):
            image.locate(address for number, (mark, _) in marks.items() if images[number] is image
                         for address in mark.addresses)
        return {number: (locations_of(mark, images[number]) or [NOWHERE])[-1]
                for number, (mark, _) in marks.items()}

    def label_threads(self) -> dict[int, str]:
        routines = self.locate({
            number: (Mark("function", thread.pid, [thread.routine], 0), thread.program)
            for number, thread in self.threads.items() if thread.routine})
        sizes = Counter(thread.pid for thread in self.threads.values())
        programs = {thread.program for thread in self.threads.values()}

        def label(number: int, thread: Thread) -> str:
            if thread.routine:
                return f"thread {number} ({routines[number].function or hex(thread.routine)})"
            if thread.pid == KERNEL_PID:
                return f"thread {number} ({thread.program})"
            if sizes[thread.pid] > 1:
                return f"thread {number} (main)"
            return f"process {number}" + f" ({thread.program})" * (len(programs) > 1)

        return {number: as_text(label(number, thread)) for number, thread in self.threads.items()}

    def name_objects(self) -> dict[int, Object]:
        first: dict[object, Sighting] = {}
        same = {each.number: first.setdefault((each.physical or -each.number, each.kind), each)
                for each in self.sightings}
        names = self.name_variables(list(first.values()), NEIGHBOURS)
        # A pointer that led to several objects in turn is no array.
        uses = Counter(names.values())
        names |= self.name_variables([each for each in first.values()
                                      if uses[names[each.number]] > 1], 0)
        uses, seen = Counter(names.values()), Counter[str]()
        objects = {}
        for each in first.values():
            name = names[each.number]
            seen[name] += 1
            objects[each.number] = Object(f"{name} #{seen[name]}" if uses[name] > 1 else name,
                                          each.kind)
        return {number: objects[each.number] for number, each in same.items()}

    def name_variables(self, sightings: list[Sighting], reach: int) -> dict[int, str]:
        ordered = sorted(sightings, key=lambda each: each.address)
        groups: dict[Report, list[int]] = defaultdict(list)
        for index, each in enumerate(ordered):
            groups[each.report].append(index)
        names = {}
        for report, indexes in groups.items():
            pid, = report.images
            places = {(near.address, 0) for index in indexes
                      for near in ordered[max(index - reach, 0):index + reach + 1]}
            found = {place: name.text for place, name in
                     self.marks.names({pid: list(places)}, report)[pid].items()}
            for each in (ordered[index] for index in indexes):
                names[each.number] = as_text(found.get((each.address, 0), f"{each.address:#x}"))
        return names

    def label(self, thread: int) -> str:
        return self.labels.get(thread, f"thread {thread}")

    def object(self, number: int) -> Object:
        return self.objects.get(number, UNKNOWN)

    def site(self, number: int) -> Location:
        return self.sites.get(number, NOWHERE)

    def awaited(self, queue: int, number: int, holder: int) -> str:
        """What follows "waits for"."""
        words = self.queues.get(queue, "something unnamed")
        is_program = KERNEL_PID not in self.programs
        if number:
            return f"{words} {self.object(number).name}"
        if words.startswith("a change of") and is_program:
            return INSIDE_LIBRARY
        if words.startswith('mutex "') and is_program:
            return INSIDE_KERNEL
        return f"the end of {self.label(holder)}" if words == "the end of a thread" else words
