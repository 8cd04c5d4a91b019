/* Passes the turn from CPU to CPU. Under -icount, `pause` makes QEMU run the next one at once. */
#include "check/cpus/relay.h"
#include "arch/atomic.h"
#include "arch/context.h"
#include "arch/cpu.h"
#include "check/cpus/checkpoint.h"

enum errand { NO_ERRAND, SAVE, RESTORE };

void switch_stacks(uintptr_t *save, uintptr_t load);

/* Outside the checkpoint. */
static struct waiting_room {
    int turn;
    int next;   /* whose turn it is once the present CPU has stepped aside */
    int marker; /* the CPU that called relay_mark */
    unsigned rewinds;
    enum errand errand;
    struct context waiters[CPU_LIMIT];
} * room;

/* Inside it, so that a restore moves each CPU back. */
static struct place {
    uintptr_t stack_pointer, frame;
} places[CPU_LIMIT];

static int joined;
bool relay_has_begun;

static void hand_over(void)
{
    if (room->errand == SAVE) {
        checkpoint_save();
    } else if (room->errand == RESTORE) {
        checkpoint_restore();
        room->rewinds++;
    }
    atomic_store(&room->turn, room->next);
}

static void wait_for_turn(void)
{
    int self = this_cpu()->number;
    unsigned rewinds_seen = 0;
    if (relay_has_begun)
        hand_over();
    else
        atomic_fetch_and_add(&joined, 1);
    for (;;) {
        while (atomic_load(&room->turn) != self)
            cpu_pause();
        if (rewinds_seen != room->rewinds)
            flush_tlb();
        rewinds_seen = room->rewinds;
        switch_stacks(&room->waiters[self].stack_pointer, places[self].stack_pointer);
        hand_over();
    }
}

/* The turn is given up only off the thread's stack, which the next CPU may save or restore. */
static void step_aside(int next, enum errand errand)
{
    int self = this_cpu()->number;
    bool interrupts_were_enabled = interrupt_flag();
    room->next = next;
    room->errand = errand;
    places[self].frame = (uintptr_t)__builtin_frame_address(0);
    switch_stacks(&places[self].stack_pointer, room->waiters[self].stack_pointer);
    if (interrupts_were_enabled)
        set_interrupt_flag();
    else
        clear_interrupt_flag();
}

static uintptr_t allocate_stack(void)
{
    return (uintptr_t)checkpoint_allocate_outside(KERNEL_STACK_SIZE) + KERNEL_STACK_SIZE;
}

void relay_init(void)
{
    room = checkpoint_allocate_outside(sizeof *room);
    for (int cpu = 0; cpu < CPU_LIMIT; cpu++)
        context_init(&room->waiters[cpu], allocate_stack(), wait_for_turn);
}

void relay_join(void)
{
    step_aside(0, NO_ERRAND);
}

void relay_begin(void)
{
    while (atomic_load(&joined) < cpu_count - 1)
        cpu_pause();
    /* The watchdog may interrupt one CPU while another restores the checkpoint. */
    for_each_cpu (cpu)
        cpu->task_state.emergency_stacks[STACK_NMI] = allocate_stack();
    relay_has_begun = true;
}

void relay_pass(int cpu)
{
    if (cpu != this_cpu()->number)
        step_aside(cpu, NO_ERRAND);
}

bool relay_is_my_turn(void)
{
    return atomic_load(&room->turn) == this_cpu()->number;
}

uintptr_t relay_frame(int cpu)
{
    return places[cpu].frame;
}

void relay_mark(void)
{
    room->marker = this_cpu()->number;
    step_aside(room->marker, SAVE);
}

void relay_rewind(void)
{
    step_aside(room->marker, RESTORE);
    __builtin_unreachable();
}
