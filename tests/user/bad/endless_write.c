// options: -I lib
// output: \A\0+x\0*\Z
/* One huge write does not keep the console from others, such as the echo of Ctrl-C. */
#include "../support/survival.h"

enum { HUGE = 128 * MEBIBYTE };

ROUTINE(flood, write(STDOUT_FILENO, private_memory(HUGE, PROT_READ, MAP_STACK), HUGE))

static bool holds_console(pid_t id)
{
    struct lock_info rows[64];
    for (long i = system_call(SYS_list_locks, rows, COUNT_OF(rows)) - 1; i >= 0; i--) {
        if (strcmp(rows[i].name, "kernel: console") == 0)
            return rows[i].owner == id;
    }
    return false;
}

int main(void)
{
    pid_t child = spawn(flood, NULL);
    WAIT_UNTIL(holds_console(child));
    EXPECT_EQUAL(write(STDOUT_FILENO, "x", 1), 1);
    EXPECT_OK(kill(child, SIGKILL));
    EXPECT_EQUAL(reap(child), -SIGKILL);
}
