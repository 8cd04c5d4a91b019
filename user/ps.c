/* Lists the threads, and what each waits for. With -a, it adds the kernel's own. Given Linux's
 * options, such as -ef or aux, it lists the processes. */
#include "processes.h"

#include <stdbool.h>

#define SYNOPSIS "ps [-a] | ps aux | ps [-elf] [-p PID]"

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

static void print_threads(bool with_kernel)
{
    int count;
    baton_thread_info_t *threads = list_threads(&count);
    puts(" PID THREAD  JOB STATE   CPU PRIO    TIME NAME            WAITS FOR");
    for (int i = 0; i < count; i++)
        if (with_kernel || threads[i].pid != 0)
            print_thread(&threads[i]);
    free(threads);
}

/* Only `wanted`, unless that is 0. Returns whether it printed any. */
static bool print_processes(pid_t wanted)
{
    int count, printed = 0;
    baton_thread_info_t *processes = list_processes(&count);
    puts("USER   PID  PPID S    TIME CMD");
    for (const baton_thread_info_t *each = processes; each < processes + count; each++) {
        if (wanted != 0 && each->pid != wanted)
            continue;
        printf("root %5d %5d %c %7.3f %s\n", each->pid, each->parent,
               each->state == BATON_THREAD_BLOCKED ? 'S' : 'R', (double)each->cpu_time / 1e9,
               each->name);
        printed++;
    }
    free(processes);
    return printed > 0;
}

int main(int argc, char **argv)
{
    if (argc == 1 || (argc == 2 && strcmp(argv[1], "-a") == 0)) {
        print_threads(argc == 2);
        return 0;
    }
    if (argv[1][0] == '\0' || strchr("-aflu", argv[1][0]) == NULL)
        usage(SYNOPSIS);
    pid_t wanted = 0;
    for (int i = 1; i + 1 < argc; i++) {
        if (argv[i][0] == '-' && argv[i][strlen(argv[i]) - 1] == 'p' && atoi(argv[i + 1]) > 0)
            wanted = atoi(argv[i + 1]);
    }
    return !print_processes(wanted);
}
