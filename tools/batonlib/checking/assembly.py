"""Adds to a file's assembly code the hooks and guards that no compiler flag gives.

lib/check has the other side of each.
"""
import re
from enum import IntEnum
from typing import Optional

from . import random_sleeps, temporaries

INLINE = re.compile(r"^[ \t]*#APP\n.*?(?:^[ \t]*#NO_APP\n|\Z)", re.DOTALL | re.MULTILINE)
COMMENT = re.compile(rf"({INLINE.pattern})|^ *# [^\n]*\n|^(\t[a-z][^\n#]*?)[ \t]+(?:#[^\n]*)?$",
                     INLINE.flags)
# From _mm_mfence() and __rdtsc().
BUILT_IN_FENCE = re.compile(rf"{INLINE.pattern}|^\t(mfence|rdtscp?)\n", INLINE.flags)
STATEMENT = re.compile(r"""(?P<labels>(?:[ \t]*[\w.$]+:)*)
                           (?P<code>[ \t]*(?P<lock>lock\b[\s;]*)?(?P<name>[a-z]\w*)
                                    (?P<operands>[^;\n\#]*))
                           |(?:"(?:[^"\\\n]|\\.)*"|[^;\n\#])*(?:\#.*)?[;\n]""", re.VERBOSE | re.I)
OPERAND = re.compile(r"(?:[^,(]|\([^)]*\))+")
CHANGING = "xchg|cmpxchg|xadd|add|adc|sub|sbb|inc|dec|neg|not|and|or|xor|bts|btr|btc"
INSTRUCTION = re.compile(rf"({CHANGING}|mov|cmp|test|bt)([bwlq]?)|(mov)[sz]([bwl])[wlq]")
# A proof must see each use of memory, and cannot follow the clock or a random number.
OUT_OF_SIGHT = re.compile(r"rdtscp?|rdrand|rdseed|rep\w*|xlatb?|"
                          r"(?:movs|stos|lods|cmps|scas)[bwlq]?")
ONLY_NAMES_A_PLACE = re.compile(r"j\w+|loop\w*|lea[wlq]?|nop[wl]?|pause|prefetch\w*|clflush")
UNKNOWN_SYNTAX = '\t.section .init_array,"aw"\n\t.balign 8\n\t.quad __baton_has_unknown_assembly\n'
SUFFIXES = {"b": 1, "w": 2, "l": 4, "q": 8}
REGISTERS = {r"%(r\d+b|[a-d][lh]|[sd]il)": 1, r"%(r\d+w|[a-d]x|[sd]i)": 2,
             r"%(r\d+d|e\w\w)": 4, r"%r\w+": 8}

THREAD_CALL = re.compile(r"^\tcallq?\tpthread_(?:detach|cancel|kill|sigqueue|[gs]etschedparam|"
                         r"setschedprio|getcpuclockid|getattr_np|[gs]et(?:name|affinity)_np)"
                         r"(?:@PLT)?\n", re.MULTILINE)
RESULT = r"%(?:[er]?ax|al)\b"

GLOBAL = re.compile(r"^\t\.comm\t(?P<common>[\w.]+),(?P<size>\d+)(?P<alignment>,\d+)\n"
                    r"|^\t\.(?P<section>text|data|bss|section)\b.*\n"
                    r"|^(?P<label>\w[\w.]*):.*\n"
                    r"(?:\t\.(?:zero|byte|value|short|long|quad|string|asci[iz])\b.*\n)+",
                    re.MULTILINE)
SIZE = re.compile(r"^\t\.size\t([\w.]+), (\d+)$", re.MULTILINE)
LARGEST_SCALAR, LEAST_GUARD, GREATEST_GUARD = 8, 32, 256


class Effect(IntEnum):
    LOADS = 0
    STORES = 1
    UPDATES = 2
    COMPARES = 3
    FENCES = 4
    READS_THEN_WRITES = 5
    FETCHES_AND_ADDS = 6
    FENCES_WEAKLY = 7
    IS_UNKNOWN = 8


def hook(effect: Effect, place: str = "0", size: int = 0) -> str:
    """Changes no register and no flag, nor the 128 bytes below the stack that code may use."""
    return (f" lea -128(%rsp),%rsp; push %rsi; lea {place},%rsi; push %rdi; push %rdx; "
            f"mov ${effect.value},%edi; mov ${size},%edx; call __baton_assembly_hook; "
            f"pop %rdx; pop %rdi; pop %rsi; lea 128(%rsp),%rsp; ")


def effect_of(name: str, is_locked: bool, is_target: bool) -> Effect:
    if is_locked or name == "xchg":
        special = {"cmpxchg": Effect.COMPARES, "xadd": Effect.FETCHES_AND_ADDS}
        return special.get(name, Effect.UPDATES)
    if not is_target or name in ("cmp", "test", "bt"):
        return Effect.LOADS
    return Effect.STORES if name == "mov" else Effect.READS_THEN_WRITES


def size_of(suffix: Optional[str], operands: list[str]) -> int:
    sizes = (size for operand in operands for pattern, size in REGISTERS.items()
             if re.fullmatch(pattern, operand))
    return SUFFIXES[suffix] if suffix else next(sizes, 4)


def hook_for(name: str, is_locked: bool, operands: list[str]) -> str:
    place = next((operand for operand in operands if operand[0] not in "$%"), "")
    is_on_stack = "%rsp" in place
    if name in ("mfence", "cpuid") or ((is_locked or name.startswith("xchg")) and is_on_stack):
        return hook(Effect.FENCES)
    if name in ("lfence", "sfence"):
        return hook(Effect.FENCES_WEAKLY)
    if name.startswith("rep") and operands in ([], ["nop"]):
        return ""
    if OUT_OF_SIGHT.fullmatch(name):
        return hook(Effect.IS_UNKNOWN)
    if place[:1] in ("", "=") or is_on_stack or ONLY_NAMES_A_PLACE.fullmatch(name):
        return ""
    if name in ("cmpxchg8b", "cmpxchg16b"):
        return hook(Effect.UPDATES if is_locked else Effect.READS_THEN_WRITES, place,
                    int(name[len("cmpxchg"):-1]))
    known = INSTRUCTION.fullmatch(name)
    if not known:
        return hook(Effect.IS_UNKNOWN)
    return hook(effect_of(known[1] or known[3], is_locked, place == operands[-1]), place,
                size_of(known[2] or known[4], operands))


def hook_statement(found: "re.Match[str]") -> str:
    if not found["name"]:
        return found[0]
    operands = [text.strip() for text in OPERAND.findall(found["operands"]) if text.strip()]
    before = hook_for(found["name"].lower(), bool(found["lock"]), operands)
    if before == hook(Effect.IS_UNKNOWN):  # A prefix such as `rep;` may stand before it.
        return f"{found[0]};{before}"
    return found["labels"] + before + found["code"]


def is_result_used(code: str, start: int) -> bool:
    """Follows the code after a call, until it reads the result or loses it."""
    for line in code[start:start + 2000].split("\n"):
        name, _, operands = line.partition("#")[0].strip().partition("\t")
        if name == "jmp" and (target := code.find(f"\n{operands}:")) > start:
            return is_result_used(code, target)
        if name.startswith("ret") or name in ("cltq", "cltd"):
            return True
        if re.search(RESULT, operands):
            overwrites = name.startswith(("mov", "lea")) and \
                not re.search(RESULT + r".*,|\(.*" + RESULT + r".*\)", operands)
            return not overwrites and (name, operands) != ("xorl", "%eax, %eax")
        if name.startswith(("call", "j")):
            return False
    return True


def hook_thread_call(found: "re.Match[str]") -> str:
    if is_result_used(found.string, found.end()):
        return found[0]
    return found[0] + "\tmovl\t%eax, %edi\n\tcall\t__baton_ignores_thread_result\n"


def guard_globals(code: str) -> str:
    """Puts unused bytes after each array and struct, and lists them in a table."""
    sizes = {name: int(size) for name, size in SIZE.findall(code)}
    section, table = "text", []

    def guard(found: "re.Match[str]") -> str:
        nonlocal section
        section = found["section"] or section
        name = found["common"] or found["label"]
        size = int(found["size"] or (sizes.get(name, 0) if section in ("data", "bss") else 0))
        if size <= LARGEST_SCALAR:
            return found[0]
        more = min(max(size, LEAST_GUARD), GREATEST_GUARD)
        table.append(f"\t.quad\t{name}, {size}, {size + more}\n")
        if found["common"]:
            return f"\t.comm\t{name},{size + more}{found['alignment']}\n"
        return f"{found[0]}\t.zero\t{more}\n"

    return GLOBAL.sub(guard, code) + '\n\t.section .guarded,"a"\n\t.balign 8\n' + "".join(table)


def rewrite(code: str) -> str:
    """Takes what the compiler writes with -fverbose-asm."""
    code = COMMENT.sub(lambda found: found[1] or found[2] or "", temporaries.clear(code))
    code = random_sleeps.mark(code)
    if ".intel_syntax" not in code:
        code = BUILT_IN_FENCE.sub(lambda found: f"#APP\n{found[0]}#NO_APP\n" if found[1]
                                  else found[0], code)
        code = INLINE.sub(lambda inline: STATEMENT.sub(hook_statement, inline[0]), code)
        code = THREAD_CALL.sub(hook_thread_call, code)
    return guard_globals(code) + UNKNOWN_SYNTAX * (".intel_syntax" in code)
