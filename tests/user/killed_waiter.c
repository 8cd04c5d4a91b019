// A process killed while it waits takes no permit with it.
#include "../posix/expect.h"

ROUTINE(wait_for, sem_wait(argument))

int main(void)
{
    sem_t *permit = shared_memory(sizeof *permit);
    EXPECT_OK(sem_init(permit, true, 0));
    pid_t child = spawn(wait_for, permit);
    WAIT_UNTIL(is_blocked(child));
    EXPECT_OK(kill(child, SIGKILL));
    EXPECT_EQUAL(reap(child), -SIGKILL);

    int value;
    EXPECT_OK(sem_post(permit));
    EXPECT_OK(sem_getvalue(permit, &value));
    EXPECT_EQUAL(value, 1);
}
