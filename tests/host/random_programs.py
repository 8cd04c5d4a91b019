"""Small random concurrent programs, as lists of instructions and as C.

A worker has two registers. `r` is the value that it last got, and `seen` sums up those that it has
noted. At the end, main prints each worker's `seen` and all the variables.
"""
import random
from typing import NamedTuple

PLAIN, ATOMIC = ["p0", "p1", "p2"], ["a0", "a1"]  # p0 mostly goes with mutex 0, and p1 with 1
VARIABLES = PLAIN + ATOMIC
LOADS, STORES = ["relaxed", "acquire", "seq_cst"], ["relaxed", "release", "release", "seq_cst"]
UPDATES, FENCES = ["relaxed", "acq_rel", "seq_cst"], ["acq_rel", "seq_cst"]

# Each instruction in C. The one condition variable goes with mutex 0. A jump is relative.
IN_C = {
    "read": "r = s->{0};",
    "write": "s->{0} = {1};",
    "write_sum": "s->{0} = r + {1};",
    "load": "r = atomic_load_explicit(&s->{0}, memory_order_{1});",
    "store": "atomic_store_explicit(&s->{0}, {1}, memory_order_{2});",
    "add": "r = atomic_fetch_add_explicit(&s->{0}, {1}, memory_order_{2});",
    "exchange": "r = atomic_exchange_explicit(&s->{0}, {1}, memory_order_{2});",
    "replace_zero": "r = __sync_val_compare_and_swap((int *)&s->{0}, 0, {1});",
    "fence": "atomic_thread_fence(memory_order_{0});",
    "lock": "pthread_mutex_lock(&s->mutex[{0}]);",
    "try_lock": "r = pthread_mutex_trylock(&s->mutex[{0}]) == 0;",
    "unlock": "pthread_mutex_unlock(&s->mutex[{0}]);",
    "wait": "sem_wait(&s->semaphore[{0}]);",
    "try_wait": "r = sem_trywait(&s->semaphore[{0}]) == 0;",
    "post": "sem_post(&s->semaphore[{0}]);",
    "sleep_on": "pthread_cond_wait(&s->changed, &s->mutex[0]);",
    "wake_up": "/* it is woken, and locks the mutex again */;",
    "signal": "pthread_cond_signal(&s->changed);",
    "broadcast": "pthread_cond_broadcast(&s->changed);",
    "meet": "pthread_barrier_wait(&s->barrier);",
    "note": "SEEN = SEEN * 10 + r + 1;",
    "print": 'puts("{0}"), fflush(stdout);',
    "assert_not": "assert(r != {0});",
    "if_zero": "if (r == 0) goto at{target};",
    "unless_zero": "if (r != 0) goto at{target};",
    "jump": "goto at{target};",
}

# Where `seen` is kept. A prover must find it wherever it is.
SEEN = {"stack": ("int seen = 0;", "seen"),
        "thread": ("static _Thread_local int seen;", "seen"),
        "global": ("static int seen;", "seen"),
        "heap": ("int *seen = calloc(1, sizeof *seen);", "(*seen)")}


class Program(NamedTuple):
    seed: int
    workers: list  # of lists of instructions
    semaphores: tuple  # their first values
    home: str  # of what is shared: "global", "heap", "stack", or "mapping" for processes
    main_works: bool  # main is the last worker
    seen_in: str

    def uses(self, name):
        return any(instruction[0] == name for code in self.workers for instruction in code)


def skip_if_zero(code):
    return [("if_zero", len(code) + 1), *code]


class Generator:
    """Each `add_` method gives one worker a piece of code, or several workers pieces that fit."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.pieces = [[] for _ in range(self.pick([2, 2, 3]))]
        self.semaphores = (self.pick([1, 1, 1, 2]), 0)

    def sometimes(self, odds, code):
        return code if self.random.randrange(odds) == 0 else []

    def deal(self, *pieces):
        for own, piece in zip(self.random.sample(self.pieces, len(self.pieces)), pieces):
            own.insert(self.pick([len(own), self.random.randint(0, len(own))]), piece)

    def look(self):
        return [("note",), *self.sometimes(16, [("assert_not", self.pick([1, 2, 3]))])]

    def plain(self, name):
        return self.pick([[("read", name), *self.look()], [("write", name, self.pick([1, 2, 3]))],
                          [("read", name), ("write_sum", name, 1)]])

    def atomic(self):
        name, value = self.pick(ATOMIC), self.pick([1, 2])
        return self.pick([*[[("load", name, self.pick(LOADS)), *self.look()]] * 2,
                          *[[("store", name, value, self.pick(STORES))]] * 2,
                          [(self.pick(["add", "exchange"]), name, value, self.pick(UPDATES)),
                           *self.look()], [("replace_zero", name, value), *self.look()]])

    def fence(self, odds):
        return self.sometimes(odds, [("fence", self.pick(FENCES))])

    def section(self, mutex, may_nest=True):
        body = self.plain(PLAIN[mutex]) + self.sometimes(4, self.atomic())
        body += self.sometimes(3, self.section(1 - mutex, False)) if may_nest else []
        body += [("unlock", mutex)]
        return self.pick([*[[("lock", mutex), *body]] * 3,
                          [("try_lock", mutex), ("note",), *skip_if_zero(body)]])

    def add_sections(self):
        mutex = self.pick([0, 1])
        self.deal(self.section(mutex), self.section(self.pick([mutex, mutex, 1 - mutex])))

    def add_semaphore_sections(self):
        def section():
            body = [*self.plain("p2"), ("post", 0)]
            return self.pick([[("wait", 0), *body], [("try_wait", 0), *skip_if_zero(body)]])
        self.deal(section(), section(), *self.sometimes(3, [section()]))

    def add_semaphore_signal(self):
        self.deal([*self.pick([self.plain("p2"), self.atomic()]), ("post", 1)],
                  [("wait", 1), *self.pick([self.plain("p2"), self.atomic()])],
                  *self.sometimes(3, [[("try_wait", 1), ("note",)]]))

    def add_condition(self):
        def waiter():
            wait = [("sleep_on",), ("wake_up",)]
            test = self.pick([*[[("read", "p0"), ("unless_zero", 4), *wait, ("jump", -4)]] * 3,
                              [("read", "p0"), ("unless_zero", 3), *wait], wait])
            return [("lock", 0), *test, ("read", "p0"), *self.look(), ("write_sum", "p0", 1),
                    *self.sometimes(2, [("signal",)]), ("unlock", 0)]
        ending = [(self.pick(["signal", "broadcast"]),), ("unlock", 0)]
        self.deal([("lock", 0), ("write", "p0", 1), *self.random.sample(ending, 2)],
                  waiter(), waiter())

    def add_message(self):
        flag = self.pick(ATOMIC)
        look, use = ("load", flag, self.pick(LOADS)), self.fence(3) + self.plain("p2")
        self.deal([*self.plain("p2"), *self.fence(3), ("store", flag, 1, self.pick(STORES)),
                   *self.sometimes(4, [("store", flag, 2, "relaxed")])],
                  self.pick([[look, ("if_zero", -1), *use], [look, *skip_if_zero(use)]]))

    def add_flags(self):
        def side(own, other):
            between = self.fence(3) + self.sometimes(4, [("load", own, "relaxed"), ("note",)])
            return [("store", own, self.pick([1, 2]), self.pick(STORES)), *between,
                    ("load", other, self.pick(LOADS)), ("note",),
                    *self.sometimes(4, skip_if_zero(self.plain("p2")))]
        self.deal(side("a0", "a1"), side("a1", "a0"))

    def add_plain_flags(self):
        self.deal(*([("write", own, 1), *self.fence(4), ("read", other), ("note",)]
                    for own, other in (("p1", "p2"), ("p2", "p1"))))

    def add_spin_lock(self):
        def section():
            return [("exchange", "a1", 1, self.pick(UPDATES)), ("unless_zero", -1),
                    *self.plain("p1"), ("store", "a1", 0, self.pick(STORES))]
        self.deal(section(), section())

    def add_atomics(self):
        self.deal(*(self.atomic() + self.sometimes(2, self.atomic()) for _ in self.pieces))

    def add_meeting(self):
        self.deal(*([("meet",)] for _ in self.pieces))

    def add_prints(self):
        self.deal([("print", "A")], [("print", "B")])

    def add_stray_access(self):
        self.deal(self.plain(self.pick(PLAIN)))

    def program(self, seed):
        kinds = [self.add_sections, self.add_semaphore_sections, self.add_semaphore_signal,
                 self.add_condition, self.add_message, self.add_flags, self.add_atomics] * 2
        kinds += [self.add_flags, self.add_plain_flags, self.add_spin_lock, self.add_meeting,
                  self.add_prints, self.add_stray_access]
        for add in self.random.sample(kinds, self.pick([1, 2, 2, 3, 3, 4])):
            add()
        return Program(seed, [sum(pieces, []) for pieces in self.pieces], self.semaphores,
                       self.pick(["global", "heap", "stack", "mapping", "mapping"]),
                       self.pick([False, True]), self.pick(sorted(SEEN)))


def generate(seed):
    return Generator(seed).program(seed)


HARNESS = """\
#include <assert.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

struct shared {
    int p0, p1, p2, seen[3];
    atomic_int a0, a1;
    pthread_mutex_t mutex[2];
    sem_t semaphore[2];
    pthread_cond_t changed;
    pthread_barrier_t barrier;
};

static struct shared global;

static void set_up(struct shared *s, int forks, int workers, int first, int second)
{
    int sharing = forks ? PTHREAD_PROCESS_SHARED : PTHREAD_PROCESS_PRIVATE;
    pthread_mutexattr_t mutex;
    pthread_condattr_t condition;
    pthread_barrierattr_t barrier;
    pthread_mutexattr_init(&mutex), pthread_mutexattr_setpshared(&mutex, sharing);
    pthread_condattr_init(&condition), pthread_condattr_setpshared(&condition, sharing);
    pthread_barrierattr_init(&barrier), pthread_barrierattr_setpshared(&barrier, sharing);
    memset(s, 0, sizeof *s);
    pthread_mutex_init(&s->mutex[0], &mutex), pthread_mutex_init(&s->mutex[1], &mutex);
    sem_init(&s->semaphore[0], forks, first), sem_init(&s->semaphore[1], forks, second);
    pthread_cond_init(&s->changed, &condition);
    pthread_barrier_init(&s->barrier, &barrier, workers);
}

static void conclude(struct shared *s, const char *forbidden)
{
    char line[100];
    snprintf(line, sizeof line, "%d,%d,%d,%d,%d,%d,%d,%d", s->seen[0], s->seen[1], s->seen[2],
             s->p0, s->p1, s->p2, s->a0, s->a1);
    assert(strcmp(line, forbidden) != 0);
    puts(line);
}
"""
HOMES = {"global": "&global", "heap": "malloc(sizeof *s)", "stack": "&(struct shared){0}",
         "mapping": "mmap(0, sizeof *s, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0)"}


def worker_in_c(program, number):
    code, (declaration, seen) = program.workers[number], SEEN[program.seen_in]
    lines = [f"static void *worker{program.seed}_{number}(void *shared)", "{",
             "    struct shared *s = shared;", "    int r = 0;", f"    {declaration}"]
    for at, (name, *operands) in enumerate(code):
        target = at + operands[0] if "{target}" in IN_C[name] else None
        lines.append(f"at{at}: " + IN_C[name].format(*operands, target=target))
    lines += [f"at{len(code)}: s->seen[{number}] = SEEN;", "    return NULL;", "}"]
    return "\n".join(lines).replace("SEEN", seen)


def in_c(program):
    count, forks = len(program.workers), program.home == "mapping"
    names = [f"worker{program.seed}_{number}" for number in range(count)]
    others = names[:count - program.main_works]
    start = "if (fork() == 0) {0}(s), exit(0);" if forks else "pthread_create(&t[{1}], 0, {0}, s);"
    join = "wait(NULL);" if forks else "pthread_join(t[{1}], NULL);"
    body = [f"struct shared *s = {HOMES[program.home]};", "pthread_t t[3];",
            f"set_up(s, {int(forks)}, {count}, %d, %d);" % program.semaphores,
            *(start.format(name, number) for number, name in enumerate(others)),
            *(f"{name}(s);" for name in names[len(others):]),
            *(join.format(name, number) for number, name in enumerate(others)),
            "conclude(s, forbidden);"]
    return "\n".join([*(worker_in_c(program, number) for number in range(count)),
                      f"static void program{program.seed}(const char *forbidden)", "{",
                      *(f"    {line}" for line in body), "}\n"])


def source_of(programs):
    """One file for all. Its arguments are a seed, and a last line that fails an assertion."""
    cases = "".join(f"    case {program.seed}: program{program.seed}(argv[2]); return 0;\n"
                    for program in programs)
    return "\n".join([HARNESS, *map(in_c, programs), "int main(int argc, char **argv)\n{\n"
                      f"    switch (atol(argv[1])) {{\n{cases}    }}\n    abort();\n}}\n"])
