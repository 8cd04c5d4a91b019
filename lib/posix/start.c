/* Where a program begins: its first thread's record, its constructors, then main. */
#include "posix/pages.h"
#include "posix/thread.h"

#include <stdlib.h>

typedef void constructor(int argc, char **argv, char **environment);
typedef void destructor(void);

/* From user.ld. */
extern constructor *const __baton_constructors[], *const __baton_constructors_end[];
extern destructor *const __baton_destructors[], *const __baton_destructors_end[];

int main(int argc, char **argv, char **environment);

/* tools/baton defines this for `void main()`, whose result is whatever a register last held. */
extern const char __baton_main_is_void[] __attribute__((weak));

struct program_start __baton_program;

PUBLIC char **environ = NULL;

/* Away from the stack, where a program that overruns an array would spoil it. */
static char *first_record_top(void)
{
    static char usual_room[1024];
    size_t size = __baton_record_size();
    if (size <= sizeof usual_room)
        return usual_room + sizeof usual_room;

    char *start = map_pages(size);
    if (!start)
        system_call(SYS_fail, "no memory for the program's _Thread_local variables", false);
    return start + size;
}

static void become_first_thread(uintptr_t frame)
{
    struct thread *self = __baton_record_place(first_record_top());
    self->block.id = __baton_program.thread_id;
    self->attributes.__stack = (void *)(round_up(frame, PAGE_SIZE) - MAIN_STACK_SIZE);
    self->attributes.__stack_size = MAIN_STACK_SIZE;
    system_call(SYS_thread_set_block, self);
    __baton_table_add(self);
    __baton_count_running(1);
}

static void run_destructors(void)
{
    for (destructor *const *next = __baton_destructors_end; next != __baton_destructors;)
        (*--next)();
}

_Noreturn void _start(const struct program_start *start)
{
    uintptr_t *frame = __builtin_frame_address(0);
    *(volatile uintptr_t *)frame = 0; /* backtraces end here */

    __baton_program = *start;
    environ = start->argv + start->argc + 1;
    become_first_thread((uintptr_t)frame);
    if ((uintptr_t)__baton_destructors != (uintptr_t)__baton_destructors_end)
        atexit(run_destructors);
    for (constructor *const *next = __baton_constructors; next != __baton_constructors_end; next++)
        (*next)(start->argc, start->argv, environ);
    int status = main(start->argc, start->argv, environ);
    exit(__baton_main_is_void ? 0 : status);
}
