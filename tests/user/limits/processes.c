// cpus: 1 4
// options: -I lib
/* As many processes as the limit allows live at once at the default memory size. */
#include "../support/survival.h"

enum { KEPT_FOR_SHELL = 16 };

static void *fill_the_table(void *unused)
{
    sem_t *leave = shared_memory(sizeof *leave);
    EXPECT_OK(sem_init(leave, true, 0));
    int children = 0;
    for (pid_t child; (child = fork()) >= 0; children++) {
        if (child == 0)
            _exit(sem_wait(leave));
    }
    EXPECT_EQUAL(errno, EAGAIN);
    EXPECT_EQUAL(system_now().processes, PROCESS_LIMIT - KEPT_FOR_SHELL);
    for (int status; children > 0; children--)
        EXPECT(sem_post(leave) == 0 && wait(&status) > 0 && status == 0);
    return unused;
}

int main(void)
{
    EXPECT_OK(run_as_job(fill_the_table, NULL));
}
