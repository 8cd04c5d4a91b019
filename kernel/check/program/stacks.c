/* Only one thread moves at a time, so the frame pointers of each of the others say which of its
 * functions are still running. A local that lies below them all is gone. */
#include "check/program/stacks.h"
#include "check/program/finding.h"
#include "mem/user_memory.h"

enum { FRAME_LIMIT = 64 };

static user_address library_code; /* the program's own lies below */
static bool program_switches_stacks;

void stacks_reset(void)
{
    program_switches_stacks = false;
}

static bool holds(const struct stack *stack, user_address address)
{
    return address - stack->start < stack->size;
}

/* Moves to the caller's frame. False if there is none. */
static bool go_up(struct frame *frame)
{
    user_address link[2];
    if (!copy_from_user(link, frame->base, sizeof link) || link[0] <= frame->base)
        return false;
    frame->low = frame->base + sizeof link;
    frame->base = link[0];
    frame->return_address = link[1];
    return true;
}

/* The innermost frame of the program's own code. There is none once `main` has returned, and the
 * threads that are left then are not held to account for the moment before the process ends. */
static bool find_innermost(const struct actor *actor, struct frame *frame)
{
    const struct trap_frame *registers = context_user_frame(&actor->thread->context);
    *frame = (struct frame){.base = registers->rbp};
    for (int depth = 0; registers->rip >= library_code && depth < FRAME_LIMIT && go_up(frame);
         depth++) {
        if (frame->return_address < library_code)
            return holds(&actor->stack, frame->low);
    }
    return false;
}

/* Goes up to the frame that holds the address, and reads where that frame will return to. */
static bool find_holder(struct frame *frame, user_address address)
{
    for (int depth = 0; address >= frame->base; depth++) {
        if (depth == FRAME_LIMIT || !go_up(frame))
            return false;
    }
    return copy_from_user(&frame->return_address, frame->base + sizeof(user_address),
                          sizeof frame->return_address);
}

static void note_next_stack(struct actor *self, struct stack *stack, user_address argument)
{
    if (holds(&self->stack, argument) && find_innermost(self, &stack->lent) &&
        argument >= stack->lent.low && find_holder(&stack->lent, argument))
        stack->lender = self;
    self->next_stack = *stack;
}

void stacks_note(struct actor *self, enum note_kind kind, user_address start, size_t size,
                 user_address more)
{
    struct stack stack = {.start = start, .size = size};
    if (kind == NOTE_NEXT_STACK) {
        note_next_stack(self, &stack, more);
    } else if (kind == NOTE_MAIN_STACK) {
        self->stack = stack;
        library_code = more;
    } else {
        program_switches_stacks = true;
    }
}

void stacks_hear_start(struct actor *parent, struct actor *child)
{
    if (parent == NULL)
        return;
    if (child->pid != parent->pid) {
        child->stack = (struct stack){
            .start = parent->stack.start, .size = parent->stack.size, .is_inherited = true};
        return;
    }
    child->stack = parent->next_stack;
    child->stack.lent_at = vector_clock_at(&child->clock, parent->number);
    parent->next_stack = (struct stack){0};
}

void stacks_hear_call(const struct actor *self, const struct trap_frame *frame)
{
    if (frame->rax != SYS_exec && frame->rax != SYS_munmap)
        return;
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        struct actor *actor = trial.actors[i];
        if (actor->pid == self->pid && (frame->rax == SYS_exec || holds(&actor->stack, frame->rdi)))
            actor->stack = (struct stack){0};
    }
}

/* A stack may be used again, so the newest thread comes first. */
const struct actor *stacks_owner(const struct actor *self, struct word *word, user_address address)
{
    for (int i = trial.actor_count - 1; i >= FIRST_ACTOR && !word->is_placed; i--) {
        if (trial.actors[i]->pid == self->pid && holds(&trial.actors[i]->stack, address)) {
            word->stack_owner = trial.actors[i];
            break;
        }
    }
    word->is_placed = true;
    return word->stack_owner;
}

/* Another call may have taken the place of the frame that the caller's argument points into. Until
 * the caller has heard from the lender again, it cannot have been given a pointer into that one. */
static bool has_lost_loan(const struct actor *self, const struct actor *owner, struct frame frame,
                          user_address address)
{
    const struct stack *stack = &self->stack;
    return stack->lender == owner && address >= stack->lent.low && address < stack->lent.base &&
           vector_clock_at(&self->clock, owner->number) == stack->lent_at &&
           find_holder(&frame, address) &&
           (frame.base != stack->lent.base || frame.return_address != stack->lent.return_address);
}

void stacks_check(struct actor *self, struct word *word, user_address address)
{
    const struct actor *owner = stacks_owner(self, word, address);
    struct frame frame;
    if (owner == NULL || program_switches_stacks)
        return;
    if (owner->thread != NULL &&
        !(find_innermost(owner, &frame) &&
          (address < frame.low || has_lost_loan(self, owner, frame, address))))
        return;
    char who[THREAD_LABEL_SIZE];
    finding_label(owner, who);
    trial_fail(VERDICT_MISUSE, self,
               owner->thread == NULL
                   ? "uses a local variable of %s, which has ended"
                   : "uses a local variable of a function that has returned, on the stack of %s",
               who);
}
