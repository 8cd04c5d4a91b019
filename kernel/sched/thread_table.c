/* Thread ids. A thread sits at its id modulo the table's size, so finding one takes one step. */
#include "sched/thread_table.h"
#include "arch/atomic.h"

enum { ID_LIMIT = RWLOCK_WRITER }; /* an id must fit in an object's state, beside its flags */

struct spinlock thread_table_lock = SPINLOCK_INIT("thread table"); /* guards the rest */
static struct thread *table[THREAD_LIMIT];
static int count, last_id;
static int slots_used; /* none from here on has been filled */

bool thread_table_add(struct thread *thread)
{
    spinlock_acquire(&thread_table_lock);
    bool has_room = count < THREAD_LIMIT;
    if (has_room) {
        do
            last_id = last_id % (ID_LIMIT - 1) + 1;
        while (table[last_id % THREAD_LIMIT] != NULL);
        thread->id = last_id;
        table[last_id % THREAD_LIMIT] = thread;
        count++;
        if (slots_used <= last_id % THREAD_LIMIT)
            slots_used = last_id % THREAD_LIMIT + 1;
    }
    spinlock_release(&thread_table_lock);
    return has_room;
}

void thread_table_remove(struct thread *thread)
{
    spinlock_acquire(&thread_table_lock);
    table[thread->id % THREAD_LIMIT] = NULL;
    count--;
    spinlock_release(&thread_table_lock);
}

void thread_table_set_aside(struct thread *thread)
{
    thread_table_remove(thread);
    thread->id = 0;
    last_id--;
}

void thread_table_rewind(void)
{
    while (thread_lookup(last_id) == NULL)
        last_id--;
}

int thread_table_count(void)
{
    return atomic_load(&count);
}

struct thread *thread_lookup(int id)
{
    struct thread *thread = table[(unsigned)id % THREAD_LIMIT];
    return thread != NULL && thread->id == id ? thread : NULL;
}

struct thread *thread_find(int id)
{
    spinlock_acquire(&thread_table_lock);
    struct thread *thread = thread_lookup(id);
    if (thread != NULL)
        atomic_fetch_and_add(&thread->references, 1);
    spinlock_release(&thread_table_lock);
    return thread;
}

struct thread *thread_table_next(int *slot)
{
    while (*slot < slots_used) {
        struct thread *thread = table[(*slot)++];
        if (thread != NULL)
            return thread;
    }
    return NULL;
}
