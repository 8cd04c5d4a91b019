/* Lists the threads, and what each waits for. With -a, it adds the kernel's own. */
#include "utility.h"

#include <baton/system.h>

static int by_process(const void *left, const void *right)
{
    const baton_thread_info_t *a = left, *b = right;
    return a->pid != b->pid ? a->pid - b->pid : a->id - b->id;
}

static void print_thread(const baton_thread_info_t *thread)
{
    static const char *const states[] = {
        [BATON_THREAD_READY] = "ready",
        [BATON_THREAD_RUNNING] = "running",
        [BATON_THREAD_BLOCKED] = "blocked",
        [BATON_THREAD_DEAD] = "dead",
    };
    printf("%4d %6d %4d %-7s %3d %4d %7.3f %-15s %s\n", thread->pid, thread->id, thread->job,
           states[thread->state], thread->cpu, thread->priority, (double)thread->cpu_time / 1e9,
           thread->name, thread->waits_for);
}

int main(int argc, char **argv)
{
    if (argc > 2 || (argc == 2 && strcmp(argv[1], "-a") != 0))
        usage("ps [-a]");

    baton_thread_info_t *threads = NULL;
    int count = 0;
    FETCH_LIST(baton_list_threads, threads, count);
    qsort(threads, count, sizeof *threads, by_process);
    puts(" PID THREAD  JOB STATE   CPU PRIO    TIME NAME            WAITS FOR");
    for (int i = 0; i < count; i++)
        if (argc == 2 || threads[i].pid != 0)
            print_thread(&threads[i]);
    free(threads);
    return 0;
}
