"""Runs one of random_programs.py's in every order, one instruction at a time.

This is the yardstick for the checker, so it shares nothing with it and is as plain as can be. It
follows POSIX, x86-TSO and, for races, C11 and the table in docs/checking.md. It merges no steps and
leaves out no order. All it saves is going on twice from the very same state.

For races, each plain access in the text has a bit. A worker `knows` the bits of the accesses that
happen before its next step, and each object holds those that were released into it.
"""
from collections import defaultdict
from typing import NamedTuple

from random_programs import VARIABLES

ACQUIRING, RELEASING = ("acquire", "acq_rel", "seq_cst"), ("release", "acq_rel", "seq_cst")
UNFENCED = {"read", "write", "write_sum", "load", "note", "assert_not", "if_zero", "unless_zero",
            "jump"}


class Rules(NamedTuple):
    tso: bool = False
    spurious: bool = False
    any_order: bool = False
    races: bool = True


class Result(NamedTuple):
    outputs: set  # of the runs that end well
    failures: set  # of "assertion", "deadlock", "livelock" and "race"
    states: int


class TooLarge(Exception):
    pass


class State(dict):
    """Everything, by name. What is missing is 0, or empty."""

    def __missing__(self, key):
        return () if key in ("sleepers", "met", "output") or key[0] == "buffer" else 0

    def frozen(self):
        return frozenset(item for item in self.items() if item[1])


class Step:
    """One worker's next instruction, done to a copy of the state. A method that returns False
    cannot be done now."""

    def __init__(self, machine, state, me):
        self.machine, self.rules, self.s, self.me = machine, machine.rules, State(state), me

    def get(self, value):
        self.s["r", self.me] = value

    def acquire(self, thing):
        self.s["knows", self.me] |= self.s["released", thing]

    def release(self, thing):
        self.s["released", thing] |= self.s["knows", self.me]

    # Memory.

    def touch(self, name, writes):
        if not self.rules.races:
            return
        s, bits = self.s, self.machine.bits
        unordered = s["done"] & ~s["knows", self.me]
        if any(unordered & bit and other == name and (writes or wrote)
               for bit, other, wrote in bits.values()):
            self.machine.failures.add("race")
        bit = bits[self.me, s["at", self.me] - 1][0]
        for key in s:  # In a loop, whoever knew of this access does not know of this time.
            if key[0] in ("knows", "released", "unfenced"):
                s[key] &= ~bit
        s["done"] |= bit
        s["knows", self.me] |= bit

    def buffered(self, name):
        return [store[1] for store in self.s["buffer", self.me] if store[0] == name]

    def fetch(self, name):
        self.get([self.s[name], *self.buffered(name)][-1])

    def arrive(self, name, value, carried, releases):
        """A release sequence goes on through later stores of the thread that began it."""
        s = self.s
        s[name] = value
        if carried is not None and self.rules.races:
            goes_on = s["head", name] == self.me + 1 and not releases
            s["released", name] = carried | (s["released", name] if goes_on else 0)
            s["head", name] = self.me + 1

    def put(self, *store):
        if self.rules.tso:
            self.s["buffer", self.me] += (store,)
        else:
            self.arrive(*store)

    def flush(self):
        oldest, *rest = self.s["buffer", self.me]
        self.s["buffer", self.me] = tuple(rest)
        self.arrive(*oldest)

    def carried(self, order):
        return self.s["knows", self.me] if order in RELEASING else self.s["released", self.me]

    def do_read(self, name):
        self.touch(name, False)
        self.fetch(name)

    def do_write(self, name, value):
        self.touch(name, True)
        self.put(name, value, None, False)

    def do_write_sum(self, name, amount):
        self.do_write(name, self.s["r", self.me] + amount)

    def do_load(self, name, order):
        self.fetch(name)
        if not self.buffered(name):
            into = "knows" if order in ACQUIRING else "unfenced"
            self.s[into, self.me] |= self.s["released", name]

    def do_store(self, name, value, order):
        do = self.arrive if order == "seq_cst" else self.put
        do(name, value, self.carried(order), order in RELEASING)

    def do_exchange(self, name, value, order):
        self.do_load(name, order)
        self.s[name] = value
        self.s["released", name] |= self.carried(order)
        if order in RELEASING and self.rules.races:
            self.s["head", name] = self.me + 1

    def do_add(self, name, amount, order):
        self.do_exchange(name, self.s[name] + amount, order)

    def do_replace_zero(self, name, value):
        if self.s[name] == 0:
            self.do_exchange(name, value, "seq_cst")
        else:
            self.do_load(name, "seq_cst")

    def do_fence(self, _):
        self.s["knows", self.me] |= self.s["unfenced", self.me]
        self.release(self.me)

    # Objects. A worker that cannot have a lock may as well not have asked yet, so there is no
    # queue. For a condition there is one, as a wait begins when the mutex is let go.

    def do_lock(self, mutex):
        if self.s["locked", mutex]:
            return False
        self.s["locked", mutex] = 1
        self.acquire(("mutex", mutex))

    def do_try_lock(self, mutex):
        self.get(int(self.do_lock(mutex) is not False))

    def do_unlock(self, mutex):
        self.s["locked", mutex] = 0
        self.release(("mutex", mutex))

    def do_wait(self, semaphore):
        if self.s["count", semaphore] == 0:
            return False
        self.s["count", semaphore] -= 1
        self.acquire(("semaphore", semaphore))

    def do_try_wait(self, semaphore):
        self.get(int(self.do_wait(semaphore) is not False))

    def do_post(self, semaphore):
        self.s["count", semaphore] += 1
        self.release(("semaphore", semaphore))

    def do_sleep_on(self):
        self.do_unlock(0)
        self.s["sleepers"] += (self.me,)

    def do_wake_up(self):
        self.acquire("condition")
        return self.me not in self.s["sleepers"] and self.do_lock(0)

    def do_signal(self, woken=None):
        self.s["sleepers"] = tuple(other for other in self.s["sleepers"] if other != woken)
        self.release("condition")

    def do_broadcast(self):
        self.s["sleepers"] = ()
        self.release("condition")

    def do_meet(self):
        """Each meets once at most."""
        if self.me not in self.s["met"]:
            self.s["met"] = tuple(sorted((*self.s["met"], self.me)))
            self.release("barrier")
            self.s["at", self.me] -= 1
        elif len(self.s["met"]) < len(self.machine.workers):
            return False
        else:
            self.acquire("barrier")

    # The worker's own.

    def do_note(self):
        self.s["seen", self.me] = self.s["seen", self.me] * 10 + self.s["r", self.me] + 1

    def do_print(self, text):
        self.s["output"] += (text,)

    def do_assert_not(self, value):
        """The run goes on, as the checker may see a deadlock coming before it gets here."""
        if self.s["r", self.me] == value:
            self.machine.failures.add("assertion")
            self.s["failed"] = 1

    def do_jump(self, distance):
        self.s["at", self.me] += distance - 1

    def do_if_zero(self, distance):
        self.do_jump(distance if self.s["r", self.me] == 0 else 1)

    def do_unless_zero(self, distance):
        self.do_jump(distance if self.s["r", self.me] != 0 else 1)


def needs_empty_buffer(name, operands):
    return operands[-1] == "seq_cst" if name in ("store", "fence") else name not in UNFENCED


class Machine:
    def __init__(self, program, rules):
        self.program, self.workers, self.rules = program, program.workers, rules
        self.failures = set()
        accesses = [((me, at), instruction) for me, code in enumerate(self.workers)
                    for at, instruction in enumerate(code)
                    if instruction[0] in ("read", "write", "write_sum")]
        self.bits = {place: (1 << number, instruction[1], instruction[0] != "read")
                     for number, (place, instruction) in enumerate(accesses)}

    def moves(self, state, me):
        if state["buffer", me]:
            step = Step(self, state, me)
            step.flush()
            yield step.s
        if state["at", me] == len(self.workers[me]):
            return
        name, *operands = self.workers[me][state["at", me]]
        if state["buffer", me] and needs_empty_buffer(name, operands):
            return
        choices = [operands]
        if name == "signal" and state["sleepers"]:
            choices = [[woken] for woken in state["sleepers"][:None if self.rules.any_order else 1]]
        for operands in choices:
            step = Step(self, state, me)
            step.s["at", me] += 1
            if getattr(step, f"do_{name}")(*operands) is not False:
                yield step.s

    def spurious_moves(self, state):
        for woken in state["sleepers"] if self.rules.spurious else ():
            yield State({**state, "sleepers": tuple(other for other in state["sleepers"]
                                                    if other != woken)})

    def output(self, state):
        numbers = [*(state["seen", me] for me in range(3)), *(state[name] for name in VARIABLES)]
        return "".join(f"{line}\n" for line in [*state["output"], ",".join(map(str, numbers))])

    def run(self, limit):
        first = State({("count", n): value for n, value in enumerate(self.program.semaphores)})
        numbers, states = {first.frozen(): 0}, [first]
        before, ends, outputs = defaultdict(list), [], set()
        for number, state in enumerate(states):  # The list grows.
            own = [moved for me in range(len(self.workers)) for moved in self.moves(state, me)]
            for index, moved in enumerate([*own, *self.spurious_moves(state)]):
                later = numbers.setdefault(moved.frozen(), len(states))
                if later == len(states):
                    states.append(moved)
                if index < len(own):  # A spurious wake-up is no way out.
                    before[later].append(number)
            if len(states) > limit:
                raise TooLarge
            if own:
                continue
            ends.append(number)
            if any(state["at", me] < len(code) for me, code in enumerate(self.workers)):
                self.failures.add("deadlock")
            elif not state["failed"]:
                outputs.add(self.output(state))

        can_end = set(ends)
        for number in ends:  # So does this one.
            ends += [earlier for earlier in set(before[number]) if earlier not in can_end]
            can_end.update(before[number])
        if len(can_end) < len(states):
            self.failures.add("livelock")
        return Result(outputs, self.failures, len(states))


def enumerate_runs(program, rules, limit):
    return Machine(program, rules).run(limit)
