"""Sets the compiler's own stack slots to zero once it has no more use for them.

Unoptimized code gives each value that it sets aside a slot of its own, where the value then lies
for good. To a proof, each mixture of such leftovers would be another state. Two kinds of slot are
cleared, and the comments of -fverbose-asm tell them from all others: those in which Clang spills a
register, and those through which GCC passes the value of an atomic operation.
"""
import re

FUNCTION_END = re.compile(r"^(?=\t\.size\t)", re.MULTILINE)
SOURCE_LINE = re.compile(r"^# .*:\d+: .*\n", re.MULTILINE)
# A call that returns twice, a jump through a table, and inline assembly that names a label.
HIDDEN_JUMP = re.compile(r"\tcallq?\t\w*(?:setjmp|context)|\tjmpq?\t(?!\.L)"
                         r"|#APP\n(?:(?!#NO_APP).)*?\.L[\dB]", re.DOTALL)
LABEL = re.compile(r"(\.L\w+):")
JUMP = re.compile(r"\tj(?P<always>mp)?\w*\t(?P<target>\.L\w+)")

SLOT = re.compile(r"-\d+\(%rbp\)")
NAME = re.compile(r"D\.\d+|__atomic_\w+_(?:tmp|ptr)")  # as GCC calls a variable of its own
STORE = re.compile(rf"\t(?P<move>mov[bwlq])\t[^\t]+, {SLOT.pattern}\s+"
                   rf"#(?:.*, (?P<name>{NAME.pattern})| \d-byte Spill)")
LOAD = re.compile(rf"\t\w+\t{SLOT.pattern}, %\w+\s+# (?:(?:{NAME.pattern}),.*|\d-byte Reload)")
HOOK = re.compile(rf"\tleaq\t{SLOT.pattern}, (%\w+)\t.*\n\tmovq\t\1, %rdi\t.*\n"
                  r"\tcall\t__tsan_(?:read|write)\d\t.*")
OTHER_CALL = re.compile(r"\tcall\t(?!__tsan_read|__tsan_write|__ubsan|__sanitizer)(\S+)")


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
        self.names = self.mentions(NAME)
        self.has_wide_atomics = "__tsan_atomic128" in text  # each takes two slots

    def successors(self, number: int) -> list[int]:
        following = [number + 1] * (number + 1 < len(self.lines))
        jump = JUMP.match(self.lines[number])
        if not jump or jump["target"] not in self.labels:
            return following
        return [self.labels[jump["target"]], *following * (not jump["always"])]

    def mentions(self, pattern: "re.Pattern[str]") -> dict[str, list[int]]:
        places: dict[str, list[int]] = {}
        for number, line in enumerate(self.lines):
            for word in pattern.findall(line):
                places.setdefault(word, []).append(number)
        return places

    def is_next_call_atomic(self, places: range) -> bool:
        calls = (found[1] for place in places if (found := OTHER_CALL.match(self.lines[place])))
        return next(calls, "").startswith("__tsan_atomic")

    def serves_an_atomic(self, name: str, places: list[int]) -> bool:
        """GCC has such a name for a struct too, of which a slot may be just one piece."""
        is_whole = (set(self.names[name]) <= set(places) if name.startswith("D.")
                    else not self.has_wide_atomics)
        return is_whole and (self.is_next_call_atomic(range(places[0], 0, -1))
                             or self.is_next_call_atomic(range(places[-1], len(self.lines))))

    def needing(self, loads: list[int], stores: list[int]) -> set[int]:
        """The lines from which the slot's value may yet be read."""
        found, pending = set(loads), list(loads)
        while pending:
            earlier = set(self.before[pending.pop()]) - found - set(stores)
            found |= earlier
            pending += earlier
        return found

    def cleared(self) -> str:
        lines = list(self.lines)
        added: list[list[str]] = [[] for _ in range(len(lines) + 1)]  # before each line
        for slot, places in self.mentions(SLOT).items():
            stores = {place: found for place in places
                      if (found := STORE.fullmatch(self.lines[place]))}
            loads = [place for place in places if LOAD.fullmatch(self.lines[place])]
            hooks = [place for place in places
                     if HOOK.fullmatch("\n".join(self.lines[place:place + 3]))]
            if not stores or {*stores, *loads, *hooks} != set(places):
                continue
            store = stores[min(stores)]
            if store["name"] and not self.serves_an_atomic(store["name"], places):
                continue
            for place in hooks:
                lines[place + 2] = "# No hook: nobody else has this address."
            live = self.needing(loads, list(stores))
            for place in {later for one in (*live, *stores) for later in self.after[one]} - live:
                is_label = LABEL.match(lines[place]) is not None
                added[place + is_label].append(f"\t{store['move']}\t$0, {slot}")
        return "\n".join(text for more, line in zip(added, lines) for text in (*more, line))


def clear(code: str) -> str:
    return "".join(Function(text).cleared() if STORE.search(text) and not HIDDEN_JUMP.search(text)
                   else text for text in FUNCTION_END.split(SOURCE_LINE.sub("", code)))
