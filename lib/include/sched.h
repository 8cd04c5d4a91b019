/* Scheduling policies, priorities and CPU affinity.
 *
 * SCHED_OTHER has priority 0. SCHED_FIFO and SCHED_RR have 1 to 99, and need no privilege.
 */
#pragma once

#include <sys/types.h>
#include <time.h>

#define SCHED_OTHER 0
#define SCHED_FIFO 1
#define SCHED_RR 2
#ifdef _GNU_SOURCE
#define SCHED_BATCH 3 /* this and the next are refused with EINVAL */
#define SCHED_IDLE 5
#endif

struct sched_param {
    int sched_priority;
};

int sched_yield(void);
int sched_get_priority_min(int);
int sched_get_priority_max(int);
int sched_getparam(pid_t, struct sched_param *);
int sched_setparam(pid_t, const struct sched_param *);
int sched_getscheduler(pid_t);
int sched_setscheduler(pid_t, int, const struct sched_param *);
int sched_rr_get_interval(pid_t, struct timespec *);

/* Affinity, as on Linux. */

#define CPU_SETSIZE 64

typedef struct {
    unsigned long __bits;
} cpu_set_t;

static __inline__ unsigned long __baton_cpu_bit(unsigned long __cpu)
{
    return __cpu < CPU_SETSIZE ? 1UL << __cpu : 0;
}

#define CPU_ZERO(set) ((void)((set)->__bits = 0))
#define CPU_SET(cpu, set) ((void)((set)->__bits |= __baton_cpu_bit(cpu)))
#define CPU_CLR(cpu, set) ((void)((set)->__bits &= ~__baton_cpu_bit(cpu)))
#define CPU_ISSET(cpu, set) (((set)->__bits & __baton_cpu_bit(cpu)) != 0)
#define CPU_COUNT(set) __baton_cpu_set_count(set)
#define CPU_EQUAL(one, other) ((one)->__bits == (other)->__bits)
#define CPU_AND(set, one, other) ((void)((set)->__bits = (one)->__bits & (other)->__bits))
#define CPU_OR(set, one, other) ((void)((set)->__bits = (one)->__bits | (other)->__bits))
#define CPU_XOR(set, one, other) ((void)((set)->__bits = (one)->__bits ^ (other)->__bits))

int __baton_cpu_set_count(const cpu_set_t *);
int sched_getaffinity(pid_t, size_t, cpu_set_t *);
int sched_setaffinity(pid_t, size_t, const cpu_set_t *);
int sched_getcpu(void);
