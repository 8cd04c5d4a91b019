"""Random entry protocols that go round for ever, and who can be kept out of the critical section.

Here the section is known, so the answer is exact. A proof has only the C code to go by.
"""
import itertools
import random

HEAD = """\
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
static atomic_int shared[4], inside, ticks[2];
static int data, tries[2];
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
"""
SECTIONS = ["pthread_mutex_lock(&mutex); data = !data; pthread_mutex_unlock(&mutex);",
            "inside++; inside--;", 'puts("in");', ""]
PASTIMES = ['puts("waiting");', "tries[me] = !tries[me];", "ticks[me] = !ticks[me];", "usleep(1);"]


def generate(seed):
    """Two lists of statements. Words 0 and 1 are the threads' flags."""
    pick = random.Random(f"protocol {seed}").choice

    def store(me):
        return "store", pick([me, 2, 2, 3]), pick([0, 1])

    def wait(me, depth):
        tests = [(1 - me, 1), *pick([[], [(2, 1 - me)], [(2, 1 - me)], [(3, pick([0, 1]))]])]
        body = [pick([store(me), ("text", pick(PASTIMES)), ("text", pick(PASTIMES))])
                for _ in range(pick([0, 1, 2]))]
        if depth > 0 and pick([False, True]):
            body = [("store", me, 0), *body, *pick([[], [wait(me, 0)]]), ("store", me, 1)]
        return "while", tests, body

    section = pick(SECTIONS)
    return [[("store", me, 1), *pick([[], [("store", 2, 1 - me)], [("store", 2, 1 - me)]]),
             wait(me, 1), ("section", section), *pick([[], [store(me)]]), ("store", me, 0)]
            for me in (0, 1)]


def in_c(statements):
    words = []
    for kind, first, *rest in statements:
        if kind == "while":
            tests = " && ".join(f"shared[{word}] == {value}" for word, value in first)
            words.append(f"while ({tests}) {{ {in_c(rest[0])} }}")
        else:
            words.append(f"shared[{first}] = {rest[0]};" if kind == "store" else first)
    return " ".join(words)


def source_of(seeds):
    functions = [f"static void *run{seed}_{me}(void *unused)\n"
                 f"{{ const int me = {me}; for (;;) {{ {in_c(body)} }} }}\n"
                 for seed in seeds for me, body in enumerate(generate(seed))]
    cases = [f"case {seed}: pthread_create(&other, 0, run{seed}_1, 0); run{seed}_0(0);\n"
             for seed in seeds]
    return (f"{HEAD}{''.join(functions)}int main(int argc, char **argv)\n"
            f"{{ pthread_t other; switch (atoi(argv[1])) {{\n{''.join(cases)}}} }}\n")


def flattened(statements, start=0):
    code = []
    for statement in statements:
        if statement[0] != "while":
            code.append(statement)
            continue
        top, tests = start + len(code), statement[1]
        body = flattened(statement[2], top + len(tests))
        end = top + len(tests) + len(body) + 1
        code += [*(("unless", word, value, end) for word, value in tests), *body, ("jump", top)]
    return code


def edges_of(threads):
    """For each state, where each thread's step leads and whether that is its section."""
    codes = [[*flattened(body), ("jump", 0)] for body in threads]
    edges, pending = {}, [((0, 0), (0, 0, 0, 0))]
    while pending:
        if (state := pending.pop()) in edges:
            continue
        edges[state] = []
        for me, code in enumerate(codes):
            places, memory = map(list, state)
            kind, *operands = code[places[me]]
            places[me] += 1
            if kind == "store":
                memory[operands[0]] = operands[1]
            elif kind == "jump" or (kind == "unless" and memory[operands[0]] != operands[1]):
                places[me] = operands[-1]
            edges[state].append(((tuple(places), tuple(memory)), me, kind == "section"))
            pending.append(edges[state][-1][0])
    return edges


def reached(edges, start):
    found, pending = {start}, [start]
    while pending:
        new = {edge[0] for edge in edges[pending.pop()]} - found
        found |= new
        pending += new
    return found


def fair_cycles(edges):
    """The steps within each strongly connected set of states in which both threads move."""
    reach, left = {state: reached(edges, state) for state in edges}, set(edges)
    while left:
        start = left.pop()
        states = {state for state in reach[start] if start in reach[state]}
        left -= states
        steps = [edge for state in states for edge in edges[state] if edge[0] in states]
        if {edge[1] for edge in steps} == {0, 1}:
            yield steps


def is_fair(threads):
    """None if the only fault is a thread that comes to rest for good in every schedule."""
    edges, answer = edges_of(threads), True
    for me in (0, 1):
        def gets_in(steps):
            return any(edge[1:] == (me, True) for edge in steps)

        outside = {state: [edge for edge in steps if not gets_in([edge])]
                   for state, steps in edges.items()}
        for cycle in fair_cycles(outside):
            later = itertools.chain(*map(edges.get, reached(edges, cycle[0][0])))
            if gets_in(later) or any(map(gets_in, fair_cycles(edges))):
                return False
            answer = None
    return answer
