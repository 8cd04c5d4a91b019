/* The kernel's lock order, and the graph of the orders seen so far. */
#include "debug/lock_order.h"
#include "arch/atomic.h"
#include "base/panic.h"
#include "base/report.h"
#include "sched/thread.h"
#include "spin/interrupts.h"
#include <stdio.h>
#include <string.h>

/* The lock order: a lock may be taken only while those above it are held, never those below.
 * Locks with other names, such as a test's, only have to be consistent. */
static const char *const mutex_order[] = {"condvar gate",  "file offsets",  "terminal", "IPC",
                                          "processes",     "files",         "pipe",     "console",
                                          "address space", "shared memory", NULL};

/* Spinlocks all come after every mutex. */
static const char *const spinlock_order[] = {
    "descriptors", "kernel objects", "thread table", "wait pin", "fired alarms",
    /* The guards of wait queues. */
    "IPC queues", "condvar", "mutex", "semaphore", "semaphore set", "monitor", "rwlock", "barrier",
    "event flags", "mailbox", "address wait", "poll", "thread",
    /* What a sleep or a wake-up needs. */
    "donation", "run queue", "timers", "kernel stacks", "heap", "pages", NULL};

enum { EDGE_LIMIT = 512, END_NAME_SIZE = 64 };

/* The first time that one lock was taken while another was held. Between two locks of one class
 * the ends are serial numbers, and otherwise class numbers. */
struct edge {
    const struct lock_class *within;
    unsigned from, to;
    uintptr_t from_site, to_site;
    char thread[32];
};

struct lock_class lock_classes[LOCK_CLASS_LIMIT];
struct cpu_spinlocks cpu_spinlocks[CPU_LIMIT];

/* Guards changes to the classes and the edges. A spinlock would check itself. */
static bool busy;
static struct edge edges[EDGE_LIMIT];
static unsigned edge_count, last_serial;

static void enter(void)
{
    interrupts_disable();
    while (atomic_test_and_set(&busy))
        cpu_pause();
}

static void leave(void)
{
    atomic_store(&busy, false);
    interrupts_restore();
}

static void create_class(struct lock_class *class, const char *name, bool sleeps)
{
    const char *const *order = sleeps ? mutex_order : spinlock_order;
    for (int i = 0; order[i] != NULL; i++) {
        if (strcmp(name, order[i]) == 0)
            class->rank = i + 1;
    }
    class->sleeps = sleeps;
    strlcpy(class->name + 1, name + 1, sizeof class->name - 1);
    atomic_store(&class->name[0], name[0]); /* last: it marks the slot as filled */
}

struct lock_class *lock_class_find(struct lock_label *label)
{
    const char *name = label->name != NULL && label->name[0] != '\0' ? label->name : "unnamed";
    unsigned hash = 0;
    for (const char *letter = name; *letter != '\0'; letter++)
        hash = hash * 31 + *letter;

    for (unsigned probe = 0; probe < LOCK_CLASS_LIMIT; probe++) {
        struct lock_class *class = &lock_classes[(hash + probe) % LOCK_CLASS_LIMIT];
        if (atomic_load(&class->name[0]) == '\0') {
            enter();
            if (class->name[0] == '\0')
                create_class(class, name, label->sleeps);
            leave();
        }
        if (class->sleeps == label->sleeps &&
            strncmp(class->name, name, sizeof class->name - 1) == 0)
            return label->class = class;
    }
    panic("locks have more than %d different names", LOCK_CLASS_LIMIT);
}

/* Follows edges from `from` to `goal`. Returns the first edge of a shortest path, or NULL. Each
 * edge on the path is left in `next` at the index of the edge before it. */
static const struct edge *find_path(const struct lock_class *within, unsigned from, unsigned goal,
                                    const struct edge *next[EDGE_LIMIT])
{
    /* Breadth first, backwards from the goal. */
    static bool seen[EDGE_LIMIT];
    static const struct edge *queue[EDGE_LIMIT + 1]; /* NULL stands for the goal itself */
    memset(seen, 0, sizeof seen);
    for (unsigned head = 0, tail = 1; head < tail; head++) {
        unsigned reached = head == 0 ? goal : queue[head]->from;
        for (unsigned i = 0; i < edge_count; i++) {
            if (seen[i] || edges[i].within != within || edges[i].to != reached)
                continue;
            seen[i] = true;
            next[i] = queue[head];
            if (edges[i].from == from)
                return &edges[i];
            queue[tail++] = &edges[i];
        }
    }
    return NULL;
}

/* Locks that share a name are told apart by their serial numbers. */
static void name_end(const struct edge *edge, unsigned end, char name[END_NAME_SIZE])
{
    if (edge->within != NULL)
        snprintf(name, END_NAME_SIZE, "\"%s\" #%u", edge->within->name, end);
    else
        snprintf(name, END_NAME_SIZE, "\"%s\"", lock_classes[end].name);
}

static void report_edge(const char *when, const struct edge *edge)
{
    char from[END_NAME_SIZE], to[END_NAME_SIZE];
    name_end(edge, edge->from, from);
    name_end(edge, edge->to, to);
    report_line("  %s, thread \"%s\" took %s at {code 0 0x%lx}", when, edge->thread, from,
                edge->from_site);
    report_line("    and then %s at {code 0 0x%lx}", to, edge->to_site);
}

static _Noreturn void report_inversion(const struct edge *edge, const struct edge *earlier,
                                       const struct edge *const next[EDGE_LIMIT])
{
    char from[END_NAME_SIZE], to[END_NAME_SIZE];
    name_end(edge, edge->from, from);
    name_end(edge, edge->to, to);
    panic_begin("lock-order inversion between %s and %s", from, to);
    report_edge("now", edge);
    if (earlier == NULL)
        report_line("  the kernel's order, in lock_order.c, has %s first; if one of the two is "
                    "your own lock, give it a name that is not listed there",
                    to);
    for (; earlier != NULL; earlier = next[earlier - edges])
        report_edge("earlier", earlier);
    report_line("Threads that did this at the same time could deadlock. Keep to one order.");
    panic_end(NULL);
}

/* Locks come and go without notice, so edges within a class pile up. Once the table is full, they
 * make room in turn. */
static void store_edge(const struct edge *edge)
{
    static unsigned hand;
    if (edge_count < EDGE_LIMIT) {
        edges[edge_count++] = *edge;
        return;
    }
    for (unsigned tries = 0; tries < EDGE_LIMIT; tries++) {
        struct edge *old = &edges[hand++ % EDGE_LIMIT];
        if (old->within != NULL) {
            *old = *edge;
            return;
        }
    }
}

static void add_edge(struct edge edge, const struct lock_class *from, const struct lock_class *to)
{
    static const struct edge *next[EDGE_LIMIT];
    strlcpy(edge.thread, thread_current()->name, sizeof edge.thread);
    const struct edge *earlier = find_path(edge.within, edge.to, edge.from, next);
    if (earlier != NULL || (to->rank != 0 && from->rank > to->rank))
        report_inversion(&edge, earlier, next);
    store_edge(&edge);
}

static unsigned serial_of(struct lock_label *label)
{
    if (label->serial == 0)
        label->serial = ++last_serial;
    return label->serial;
}

static void check_within_class(const struct held_lock *held, struct lock_label *label,
                               uintptr_t site)
{
    enter();
    struct edge edge = {
        label->class, serial_of(held->label), serial_of(label), held->site, site, ""};
    unsigned i = 0;
    while (i < edge_count &&
           (edges[i].within != edge.within || edges[i].from != edge.from || edges[i].to != edge.to))
        i++;
    if (i == edge_count)
        add_edge(edge, label->class, label->class);
    leave();
}

void lock_order_check(const struct held_lock *held, struct lock_label *label, uintptr_t site)
{
    struct lock_class *from = lock_class_of(held->label), *to = lock_class_of(label);
    size_t number = to - lock_classes;
    uint64_t bit = 1ull << number % 64;
    if (from == to) {
        check_within_class(held, label, site);
    } else if (!(atomic_load(&from->followers[number / 64]) & bit)) {
        enter();
        add_edge((struct edge){NULL, from - lock_classes, number, held->site, site, ""}, from, to);
        from->followers[number / 64] |= bit;
        leave();
    }
}
