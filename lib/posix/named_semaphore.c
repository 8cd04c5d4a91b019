/* Named semaphores: each is a sem_t in a piece of named shared memory. */
#include "posix/mmap.h"
#include "posix/thread.h"
#include "posix/user.h"

#include <fcntl.h>
#include <limits.h>
#include <semaphore.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define PREFIX "sem."

struct shared {
    sem_t semaphore;
    uint32_t creator; /* a thread id, stored last: until then others must not use the semaphore */
    uint32_t serial;  /* with the creator, tells it from an earlier semaphore of the same name */
    uid_t owner;
    gid_t group;
    mode_t mode;
    _Alignas(SEMAPHORE_LABEL_OFFSET) struct semaphore_label label;
};

_Static_assert(offsetof(struct shared, label) == SEMAPHORE_LABEL_OFFSET, "reports look there");

/* POSIX wants one address for a semaphore, however often a process opens it. */
struct opened {
    struct shared *shared;
    int opens;
    struct opened *next;
};

static struct opened *all_opened;
static struct library_lock opened_lock;

/* Returns an address or a negated errno. Every caller sets the size, since any may be the first. */
static long map_memory(long descriptor)
{
    long result = system_call(SYS_ftruncate, descriptor, sizeof(struct shared));
    if (result >= 0)
        result = system_call(SYS_mmap, sizeof(struct shared), PROT_READ | PROT_WRITE, MAP_SHARED,
                             descriptor, 0);
    system_call(SYS_close, descriptor);
    return result;
}

static void publish(struct shared *shared, const char *name, mode_t mode, unsigned value)
{
    static uint32_t last_serial;

    sem_init(&shared->semaphore, true, value);
    shared->owner = __baton_user.effective;
    shared->group = __baton_group.effective;
    shared->mode = mode;
    shared->label.seal = SEMAPHORE_LABEL_SEAL;
    strlcpy(shared->label.name, name + strlen(PREFIX), sizeof shared->label.name);
    shared->serial = __atomic_add_fetch(&last_serial, 1, __ATOMIC_RELAXED);
    __atomic_store_n(&shared->creator, this_thread_id(), __ATOMIC_RELEASE);
    system_call(SYS_address_wake, &shared->creator, INT_MAX);
}

static bool is_same(const struct shared *one, const struct shared *other)
{
    return one->creator == other->creator && one->serial == other->serial;
}

/* Returns the process's one mapping of this semaphore, or null if memory has run out. */
static struct shared *remember(struct shared *shared)
{
    library_lock_acquire(&opened_lock);
    struct opened *entry = all_opened;
    while (entry && !is_same(entry->shared, shared))
        entry = entry->next;
    if (!entry && (entry = malloc(sizeof *entry))) {
        *entry = (struct opened){.shared = shared, .next = all_opened};
        all_opened = entry;
    }
    if (entry)
        entry->opens++;
    library_lock_release(&opened_lock);

    struct shared *kept = entry ? entry->shared : NULL;
    if (kept != shared)
        system_call(SYS_munmap, shared, sizeof *shared);
    return kept;
}

/* A user needs the right both to read and to write. */
static bool may_use(const struct shared *shared)
{
    mode_t needed = shared->owner == __baton_user.effective    ? S_IRUSR | S_IWUSR
                    : shared->group == __baton_group.effective ? S_IRGRP | S_IWGRP
                                                               : S_IROTH | S_IWOTH;
    return __baton_user.effective == ROOT || (shared->mode & needed) == needed;
}

static int open_semaphore(const char *name, int flags, mode_t mode, unsigned value,
                          struct shared **opened)
{
    bool created;
    long descriptor = __baton_shared_open(name, flags, &created);
    long address = descriptor < 0 ? descriptor : map_memory(descriptor);
    if (address < 0) {
        if (created)
            system_call(SYS_shm_unlink, name);
        return error_of(address);
    }

    struct shared *shared = (struct shared *)address;
    if (created)
        publish(shared, name, mode, value);
    while (!__atomic_load_n(&shared->creator, __ATOMIC_ACQUIRE))
        system_call(SYS_address_wait, &shared->creator, 0, DEADLINE_NEVER);
    if (!created && !may_use(shared)) {
        system_call(SYS_munmap, shared, sizeof *shared);
        return EACCES;
    }
    *opened = remember(shared);
    return *opened ? 0 : ENOMEM;
}

PUBLIC sem_t *sem_open(const char *name, int flags, ...)
{
    mode_t mode = 0;
    unsigned value = 0;
    if (flags & O_CREAT) {
        va_list arguments;
        va_start(arguments, flags);
        mode = va_arg(arguments, mode_t);
        value = va_arg(arguments, unsigned);
        va_end(arguments);
    }

    char full[NAME_LIMIT];
    struct shared *shared = NULL;
    int error = value > SEM_VALUE_MAX ? EINVAL : __baton_shared_name(full, PREFIX, name, EINVAL);
    if (!error)
        error = open_semaphore(full, flags, mode, value, &shared);
    return status_of(error) == 0 ? &shared->semaphore : SEM_FAILED;
}

PUBLIC int sem_close(sem_t *semaphore)
{
    library_lock_acquire(&opened_lock);
    struct opened **link = &all_opened;
    while (*link && &(*link)->shared->semaphore != semaphore)
        link = &(*link)->next;
    struct opened *entry = *link;
    int error = entry ? 0 : EINVAL;
    if (entry && --entry->opens == 0) {
        *link = entry->next;
        system_call(SYS_munmap, entry->shared, sizeof *entry->shared);
        free(entry);
    }
    library_lock_release(&opened_lock);
    return status_of(error);
}

static int check_owner(const char *name)
{
    long descriptor = system_call(SYS_shm_open, name, O_RDWR);
    long address = descriptor < 0 ? descriptor : map_memory(descriptor);
    if (address < 0)
        return error_of(address);
    bool owns = ((struct shared *)address)->owner == __baton_user.effective;
    system_call(SYS_munmap, address, sizeof(struct shared));
    return owns ? 0 : EACCES;
}

PUBLIC int sem_unlink(const char *name)
{
    char full[NAME_LIMIT];
    int error = __baton_shared_name(full, PREFIX, name, ENOENT);
    if (!error && __baton_user.effective != ROOT)
        error = check_owner(full);
    return status_of(error ? error : error_of(system_call(SYS_shm_unlink, full)));
}
