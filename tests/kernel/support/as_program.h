/* Lets a test's threads use a program's objects as the C library does: first by the fast path, and
 * then by a system call. They stay in kernel mode, so the kernel's checker sees both halves. */
#pragma once

#include "ipc/object.h"
#include "mem/heap.h"
#include "test.h"
#include <sys/mman.h>

static struct process program;
static struct address_space *program_space;

/* A page of the program's objects, as the program and as the kernel see it. */
static user_address objects_address;
static struct sync_object *objects;

#define ADDRESS(word) (objects_address + (uintptr_t)(word) % PAGE_SIZE)

static inline void make_program(void)
{
    program_space = address_space_create();
    objects_address =
        address_space_map_fresh(program_space, PAGE_SIZE, PROT_READ | PROT_WRITE, REGION_PRIVATE);
    objects = address_space_peek(program_space, objects_address);
}

static inline void join_program(void)
{
    struct user_thread *user = heap_allocate(sizeof *user);
    *user = (struct user_thread){.process = &program, .space = program_space};
    thread_current()->context.thread_block = USER_TOP; /* none */
    thread_current()->user = user;
}

/* What syscall_handle does after each call. */
static inline long returning(long result)
{
    struct object_use *use = &thread_current()->user->use;
    if (use->object != NULL)
        object_close(use);
    return result;
}

enum lock_kind { SEMAPHORE, MUTEX, READING, WRITING };

static inline bool take_fast(struct sync_object *word, enum lock_kind kind)
{
    if (kind == SEMAPHORE || kind == READING)
        return kind == SEMAPHORE ? fast_semaphore_wait(word) : fast_read_acquire(word);
    return (kind == MUTEX ? fast_mutex_acquire : fast_write_acquire)(word, thread_current()->id);
}

static inline bool give_fast(struct sync_object *word, enum lock_kind kind)
{
    if (kind == SEMAPHORE || kind == READING)
        return kind == SEMAPHORE ? fast_semaphore_signal(word) : fast_read_release(word);
    return (kind == MUTEX ? fast_mutex_release : fast_write_release)(word, thread_current()->id);
}

static inline long take_in_kernel(struct sync_object *word, enum lock_kind kind, uint64_t deadline)
{
    if (kind == SEMAPHORE || kind == MUTEX)
        return returning(
            (kind == MUTEX ? sys_mutex_acquire : sys_semaphore_wait)(ADDRESS(word), deadline));
    return returning(
        sys_rwlock_acquire(ADDRESS(word), kind == READING ? RWLOCK_READ : RWLOCK_WRITE, deadline));
}

static inline long give_in_kernel(struct sync_object *word, enum lock_kind kind)
{
    if (kind == SEMAPHORE || kind == MUTEX)
        return returning((kind == MUTEX ? sys_mutex_release : sys_semaphore_signal)(ADDRESS(word)));
    return returning(sys_rwlock_release(ADDRESS(word)));
}

static inline void take(struct sync_object *word, enum lock_kind kind)
{
    if (!take_fast(word, kind))
        EXPECT_EQUAL(take_in_kernel(word, kind, DEADLINE_NEVER), 0);
}

static inline void give(struct sync_object *word, enum lock_kind kind)
{
    if (!give_fast(word, kind))
        EXPECT_EQUAL(give_in_kernel(word, kind), 0);
}
