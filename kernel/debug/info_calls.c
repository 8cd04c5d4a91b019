/* System calls that look at the system, for ps, locks and ls. Each row is true at some moment,
 * but a list is no snapshot. */
#include "arch/atomic.h"
#include "base/archive.h"
#include "debug/lock_order.h"
#include "debug/wait_graph.h"
#include "ipc/object.h"
#include "mem/heap.h"
#include "mem/kernel_stack.h"
#include "proc/calls.h"
#include "sched/scheduler.h"
#include "sched/thread_table.h"
#include <stdio.h>
#include <string.h>

/* The caller's array. */
struct rows {
    user_address next;
    int room;
    long result;
};

static void add_row(struct rows *rows, const void *row, size_t size)
{
    if (rows->room <= 0 || rows->result < 0)
        return;
    rows->result = copy_to_user(rows->next, row, size) ? rows->result + 1 : -EFAULT;
    rows->next += size;
    rows->room--;
}

long sys_system_info(user_address info)
{
    struct system_info found = {
        .cpus = cpu_count,
        .threads = thread_table_count(),
        .processes = process_count(),
        .total_pages = page_count_total(),
        .free_pages = page_count_free() + kernel_stack_spare_pages(),
        .kernel_objects = heap_blocks_in_use(),
    };
    return give_to_user(info, &found, sizeof found);
}

/* Fills in the lock that the thread waits for, if any. Returns whether it is a program's object
 * and this thread is first in its queue. Needs the table's lock. */
static bool describe_wait(struct thread *thread, struct lock_info *lock)
{
    spinlock_acquire(&thread->wait.pin);
    const struct wait_queue *queue = atomic_load(&thread->wait.queue);
    const struct object_use *use = queue != NULL ? object_waited_on(thread) : NULL;
    bool first = use != NULL && queue->waiters.first == &thread->wait.link;
    if (queue != NULL) {
        *lock = (struct lock_info){.owner = queue->holder != NULL ? *queue->holder : 0,
                                   .waiters = queue->length,
                                   .contentions = queue->arrivals};
        if (use != NULL)
            snprintf(lock->name, sizeof lock->name, "%s at 0x%lx", queue->kind->name, use->address);
        else
            wait_graph_name_queue(thread, queue, lock->name, sizeof lock->name);
    }
    spinlock_release(&thread->wait.pin);
    return first;
}

/* Describes the next thread from `*slot` on. False if there is none. */
static bool next_thread(int *slot, struct thread_info *row, struct lock_info *lock, bool *first)
{
    *lock = (struct lock_info){0};
    mutex_acquire(&process_lock, WAIT_FOREVER); /* a thread with a space has a living process */
    spinlock_acquire(&thread_table_lock);
    struct thread *thread = thread_table_next(slot);
    if (thread != NULL) {
        *first = describe_wait(thread, lock);
        *row = (struct thread_info){
            .id = thread->id,
            .pid = thread->pid,
            .parent = thread_space(thread) != NULL ? thread->user->process->parent_pid : 0,
            .job = thread->job != NULL ? thread->job->id : 0,
            .state = thread->state,
            .cpu = thread_cpu(thread),
            .priority = thread->priority,
            .cpu_time = thread_cpu_time(thread),
        };
        strlcpy(row->name, thread->name, sizeof row->name);
        strlcpy(row->waits_for, lock->name, sizeof row->waits_for);
    }
    spinlock_release(&thread_table_lock);
    mutex_release(&process_lock);
    return thread != NULL;
}

long sys_list_threads(user_address rows, int capacity)
{
    struct rows out = {rows, capacity, 0};
    struct thread_info row;
    struct lock_info lock;
    bool first;
    for (int slot = 0; next_thread(&slot, &row, &lock, &first);)
        add_row(&out, &row, sizeof row);
    return out.result;
}

/* Fills in who holds and who waits for the kernel's mutexes of one class. */
static void count_users(const struct lock_class *class, struct lock_info *row)
{
    struct thread *thread;
    spinlock_acquire(&thread_table_lock);
    for (int slot = 0; (thread = thread_table_next(&slot)) != NULL;) {
        for (int i = 0; i < atomic_load(&thread->mutexes.count); i++) {
            if (thread->mutexes.locks[i].label->class == class)
                row->owner = thread->id;
        }
        const struct donation *donation = atomic_load(&thread->donating_to);
        row->waiters += donation != NULL &&
                        container_of(donation, struct mutex, donation)->label.class == class;
    }
    spinlock_release(&thread_table_lock);
}

long sys_list_locks(user_address rows, int capacity)
{
    struct rows out = {rows, capacity, 0};
    struct thread_info thread;
    struct lock_info row;
    bool first;
    for (int slot = 0; next_thread(&slot, &thread, &row, &first);) {
        if (first)
            add_row(&out, &row, sizeof row);
    }
    for (const struct lock_class *class = lock_classes; class < lock_classes + LOCK_CLASS_LIMIT;
         class ++) {
        if (class->rank == 0)
            continue;
        row = (struct lock_info){.contentions = class->contentions};
        snprintf(row.name, sizeof row.name, "kernel: %s", class->name);
        count_users(class, &row);
        add_row(&out, &row, sizeof row);
    }
    return out.result;
}

/* Describes the caller's first region that ends after the one in `row`. False if there is none. */
static bool next_region(struct region_info *row)
{
    struct address_space *space = thread_space(thread_current());
    mutex_acquire(&space->lock, WAIT_FOREVER);
    const struct region *region = region_from(space, row->end);
    if (region != NULL)
        *row = (struct region_info){region->start, region->end, region->protection,
                                    region->kind == REGION_SHARED};
    mutex_release(&space->lock);
    return region != NULL;
}

long sys_list_regions(user_address rows, int capacity)
{
    struct rows out = {rows, capacity, 0};
    for (struct region_info row = {0}; next_region(&row);)
        add_row(&out, &row, sizeof row);
    return out.result;
}

long sys_list_programs(user_address rows, int capacity)
{
    struct rows out = {rows, capacity, 0};
    struct archive_cursor cursor = {0};
    const size_t folder = strlen("bin/");
    for (struct member member; archive_next(&cursor, &member);) {
        struct program_info row = {.size = member.size};
        if (strncmp(member.name, "bin/", folder) != 0 || member.name[folder] == '\0')
            continue;
        strlcpy(row.name, member.name + folder, sizeof row.name);
        add_row(&out, &row, sizeof row);
    }
    return out.result;
}
