// verdict: pass
// options: --schedules 200
// A context runs on a local array, so frames that lie below it are still alive.
#include "../threads.h"
#include <ucontext.h>

static ucontext_t outer, inner;
static int *result;

static void work(void)
{
    *result = 1;
}

static void run(void)
{
    int found = 0;
    result = &found;
    swapcontext(&outer, &inner);
    assert(found == 1);
}

int main(void)
{
    char stack[16384];
    getcontext(&inner);
    inner.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    inner.uc_link = &outer;
    makecontext(&inner, work, 0);
    run();
}