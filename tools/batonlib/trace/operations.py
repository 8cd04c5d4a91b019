"""What each recorded system call means: its words, and what it takes and lets go of."""
import json
from typing import NamedTuple

from .names import Names, Object
from .recording import Event

# As in lib/include/errno.h, and not as on the host.
EPERM, EINTR, EDEADLK, EOVERFLOW, ETIMEDOUT, ECANCELED, EOWNERDEAD = 1, 4, 35, 75, 110, 125, 130
FAILURES = {EPERM: "but does not hold it", EINTR: "and is interrupted",
            EDEADLK: "but holds it already", EOVERFLOW: "but it is at its maximum",
            ETIMEDOUT: "and gives up", ECANCELED: "and is cancelled",
            EOWNERDEAD: "whose owner has died"}
RWLOCK_WRITE, SIGNAL_AND_WAIT, SIGNAL_AND_LEAVE = 1, 0, 2  # as in lib/common/abi.h


class Operation(NamedTuple):
    words: str
    releases: int = 0  # the number of an object, as the call starts
    takes: int = 0     # and as it returns
    is_shared: bool = False
    always_takes: bool = False  # even if it gives up


WORDS = {"barrier_wait": "arrives at barrier", "flags_wait": "waits on event flags",
         "flags_change": "changes event flags", "flags_set_at": "sets a timer for event flags",
         "set_wait": "waits on semaphore set", "set_signal": "signals semaphore set",
         "mailbox_send": "sends to mailbox", "mailbox_receive": "receives from mailbox"}


def interpret(call: str, event: Event, names: Names) -> Operation:
    number, how = event.object, event.other
    if call == "write":
        text = names.outputs.get(number)
        return Operation(f"prints {how} bytes" if text is None else
                         "prints " + json.dumps(text.removesuffix("\n"), ensure_ascii=False))
    name = names.object(number).name if number or "mailbox" not in call else "of a process"
    if call == "use":
        return interpret_use(names.queues.get(how, "uses %s"), number, names.object(number))
    if call == "semaphore_wait":
        return Operation(f"waits on semaphore {name}", takes=number, is_shared=True)
    if call == "semaphore_signal":
        return Operation(f"signals semaphore {name}", releases=number)
    if call == "mutex_acquire":
        return Operation(f"locks {name}", takes=number)
    if call in ("mutex_release", "rwlock_release"):
        return Operation(f"unlocks {name}", releases=number)
    if call == "rwlock_acquire":
        reads = how != RWLOCK_WRITE
        return Operation(f"locks {name} for {'reading' if reads else 'writing'}", takes=number,
                         is_shared=reads)
    if call == "condvar_wait":
        return Operation(f"waits on {name}, letting go of {names.object(how).name}", how, how,
                         always_takes=True)
    if call == "condvar_signal":
        return Operation(f"{'broadcasts' if how else 'signals'} {name}")
    if call.startswith("monitor"):
        return interpret_monitor(call, number, how, name)
    return Operation(f"{WORDS.get(call, call)} {name}")


def interpret_use(phrase: str, number: int, thing: Object) -> Operation:
    """The kernel has given the words. Those of a semaphore tell whether it is taken."""
    words = phrase.replace("%s", thing.name, 1)
    if thing.kind != "semaphore":
        return Operation(words)
    return Operation(words, releases=number * phrase.startswith("signals"),
                     takes=number * phrase.startswith("waits on"), is_shared=True)


def interpret_monitor(call: str, number: int, how: int, name: str) -> Operation:
    if call == "monitor_enter":
        return Operation(f"enters monitor {name}", takes=number)
    if call == "monitor_leave":
        return Operation(f"leaves monitor {name}", releases=number)
    if call == "monitor_wait":
        return Operation(f"waits on a condition of monitor {name}", number, number)
    return Operation(f"signals a condition of monitor {name}",
                     releases=number if how in (SIGNAL_AND_WAIT, SIGNAL_AND_LEAVE) else 0,
                     takes=number if how == SIGNAL_AND_WAIT else 0)


def took(operation: Operation, error: int) -> bool:
    gave_up = error in (ETIMEDOUT, ECANCELED)
    succeeded = error in (0, EOWNERDEAD) or (operation.always_takes and gave_up)
    return bool(operation.takes) and succeeded
