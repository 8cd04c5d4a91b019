"""Finds each call like the one in `sleep(rand() % 3)`, whose number decides nothing else.

The number must stay in registers that the call of `sleep` may change, and divide nothing. Then
lib/c/random.c can spare a proof the generator's state, which never repeats.
"""
import re

REGISTER = r"%(?:[er]?(?:[acd]x|[sd]i)|[acd]l)"
VALUE = rf"(?:{REGISTER}|\$-?\d+)"
ARITHMETIC = (rf"\t(?:\.loc\b.*|cltd|cltq|cqto|"
              rf"(?:mov|add|sub|imul|mul|and|neg|sa[lr]|sh[lr])[a-z]*\t(?:{VALUE}, )*{REGISTER}|"
              rf"lea[lq]\t-?\d*\((?:{REGISTER}|[,\d])+\), {REGISTER})\n")
DIVISION = r"\tmov[lq]\t\$[1-9]\d*, %[er]cx\n(?:\t(?:\.loc\b.*|cltd|cqto)\n)*\tidiv[lq]\t%[er]cx\n"
RANDOM_SLEEP = re.compile(rf"^\tcallq?\t(rand|random)(?:@PLT)?\n"
                          rf"(?=(?:{DIVISION}|{ARITHMETIC})*\tcallq?\tu?sleep(?:@PLT)?\n)",
                          re.MULTILINE)
OWN_SLEEP = re.compile(r"^u?sleep:", re.MULTILINE)


def mark(code: str) -> str:
    if OWN_SLEEP.search(code):
        return code
    return RANDOM_SLEEP.sub(r"\tmovl\t$\1, %edi\n\tcall\t__baton_draw_for_sleep\n", code)
