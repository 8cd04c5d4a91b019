"""Sets the compiler's own stack slots to zero once it has no more use for them.

Unoptimized code gives each value that it sets aside a slot of its own, where the value then lies
for good. To a proof, each mixture of such leftovers would be another state. With -fverbose-asm, a
comment tells these slots from the program's variables.
"""
import re

FUNCTION_END = re.compile(r"^(?=\t\.size\t)", re.MULTILINE)
SOURCE_LINE = re.compile(r"^# .*:\d+: .*\n", re.MULTILINE)
RETURNS_TWICE = re.compile(r"\tcallq?\t\w*(?:setjmp|context)")
JUMPS_OUT_OF_INLINE = re.compile(r"#APP\n(?:(?!#NO_APP).)*?\.L[\dB]", re.DOTALL)
SLOT = re.compile(r"-\d+\(%rbp\)")
NAME = r"(?:D\.\d+|__atomic_\w+_(?:tmp|ptr))"
STORE = re.compile(rf"\tmov([bwlq])\t[^\t]+, {SLOT.pattern}\s+#(?:.*, {NAME}| \d-byte Spill)")
LOAD = re.compile(rf"\t\w+\t{SLOT.pattern}, %\w+\s+# (?:{NAME},.*|\d-byte Reload)")
HOOK = re.compile(rf"\tleaq\t{SLOT.pattern}, (%\w+)\t.*\n\tmovq\t\1, %rdi\t.*\n"
                  r"\tcall\t__tsan_(?:read|write)\d\t.*")
LABEL = re.compile(r"([\w.$]+):")
JUMP = re.compile(r"\tj(mp)?\w*\t(\S+)")


class Function:
    def __init__(self, text: str) -> None:
        self.lines = text.split("\n")
        self.labels = {found[1]: number for number, line in enumerate(self.lines)
                       if (found := LABEL.match(line))}
        self.after = [self.successors(number) for number in range(len(self.lines))]
        self.before: list[list[int]] = [[] for _ in self.lines]
        for number, successors in enumerate(self.after):
            for successor in successors:
                self.before[successor].append(number)

    def successors(self, number: int) -> list[int]:
        following = [number + 1] * (number + 1 < len(self.lines))
        if not (jump := JUMP.match(self.lines[number])):
            return following
        if jump[2] not in self.labels:
            return [*following, *self.labels.values()]
        return [self.labels[jump[2]], *following * (not jump[1])]

    def needing(self, loads: list[int], stores: list[int]) -> set[int]:
        """The lines from which the slot's value may yet be read."""
        found, pending = set(loads), list(loads)
        while pending:
            earlier = set(self.before[pending.pop()]) - found - set(stores)
            found |= earlier
            pending += earlier
        return found

    def cleared(self) -> str:
        lines, result = self.lines, list(self.lines)
        mentions: dict[str, list[int]] = {}
        for number, line in enumerate(lines):
            for slot in SLOT.findall(line):
                mentions.setdefault(slot, []).append(number)
        for slot, places in mentions.items():
            stores = [place for place in places if STORE.fullmatch(lines[place])]
            loads = [place for place in places if LOAD.fullmatch(lines[place])]
            hooks = [place for place in places if HOOK.fullmatch("\n".join(lines[place:place + 3]))]
            if not stores or len({*stores, *loads, *hooks}) < len(places):
                continue
            for place in hooks:  # Nobody else has its address.
                result[place + 2] = result[place + 2].replace(lines[place + 2], "# no hook")
            live = self.needing(loads, stores)
            clear = f"\tmov{lines[stores[0]][4]}\t$0, {slot}"
            for place in {later for one in (*live, *stores) for later in self.after[one]} - live:
                is_label = LABEL.match(lines[place])
                result[place] = "\n".join([result[place], clear][::1 if is_label else -1])
        return "\n".join(result)


def is_understood(function: str) -> bool:
    return not RETURNS_TWICE.search(function) and not JUMPS_OUT_OF_INLINE.search(function)


def clear(code: str) -> str:
    return "".join(Function(text).cleared() if STORE.search(text) and is_understood(text) else text
                   for text in FUNCTION_END.split(SOURCE_LINE.sub("", code)))
