/* Draws the processes as a tree of parents and children. */
#include "processes.h"

#include <stdbool.h>
#include <unistd.h>

#define SYNOPSIS "pstree [-p] [-s] [PID]"

static baton_thread_info_t *processes;
static int count;
static bool with_pids;

static const baton_thread_info_t *find(pid_t pid)
{
    for (int i = 0; i < count; i++)
        if (processes[i].pid == pid)
            return &processes[i];
    return NULL;
}

static void print_one(const baton_thread_info_t *process, int depth)
{
    printf("%*s%s%s", depth > 0 ? 2 * depth - 2 : 0, "", depth > 0 ? "`-" : "", process->name);
    if (with_pids)
        printf("(%d)", process->pid);
    putchar('\n');
}

/* Returns how many there were. */
static int print_ancestors(const baton_thread_info_t *process)
{
    const baton_thread_info_t *parent = find(process->parent);
    if (parent == NULL)
        return 0;
    int depth = print_ancestors(parent);
    print_one(parent, depth);
    return depth + 1;
}

static void print_tree(const baton_thread_info_t *top, int depth)
{
    print_one(top, depth);
    for (int i = 0; i < count; i++)
        if (processes[i].parent == top->pid)
            print_tree(&processes[i], depth + 1);
}

int main(int argc, char **argv)
{
    bool with_ancestors = false;
    for (int option; (option = getopt(argc, argv, "psAacGhlnU")) != -1;) {
        if (option == '?')
            usage(SYNOPSIS);
        with_pids |= option == 'p';
        with_ancestors |= option == 's';
    }
    if (argc > optind + 1)
        usage(SYNOPSIS);
    processes = list_processes(&count);
    if (optind < argc) {
        const baton_thread_info_t *top = find(atoi(argv[optind]));
        check(top != NULL ? 0 : ESRCH, argv[optind]);
        print_tree(top, with_ancestors ? print_ancestors(top) : 0);
        return 0;
    }
    for (int i = 0; i < count; i++)
        if (find(processes[i].parent) == NULL)
            print_tree(&processes[i], 0);
    return 0;
}
