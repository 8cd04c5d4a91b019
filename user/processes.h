/* What the utilities that work on whole processes share. */
#pragma once

#include "utility.h"

#include <baton/system.h>

static inline int by_process(const void *left, const void *right)
{
    const baton_thread_info_t *a = left, *b = right;
    return a->pid != b->pid ? a->pid - b->pid : a->id - b->id;
}

static inline baton_thread_info_t *list_threads(int *count)
{
    baton_thread_info_t *threads = NULL;
    FETCH_LIST(baton_list_threads, threads, *count);
    qsort(threads, *count, sizeof *threads, by_process);
    return threads;
}

/* A process's row is that of its oldest thread, with the CPU time of them all. */
static inline baton_thread_info_t *list_processes(int *count)
{
    int threads;
    baton_thread_info_t *rows = list_threads(&threads);
    *count = 0;
    for (int i = 0; i < threads; i++) {
        if (*count > 0 && rows[i].pid == rows[*count - 1].pid)
            rows[*count - 1].cpu_time += rows[i].cpu_time;
        else if (rows[i].pid != 0)
            rows[(*count)++] = rows[i];
    }
    return rows;
}
