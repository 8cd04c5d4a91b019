/* System V shared memory: a segment is named shared memory, and its name spells its id. */
#include "posix/internal.h"
#include "posix/mmap.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/shm.h>

/* An id is the low bits of a key, or has PRIVATE_ID and a number that is not in use. */
enum { PRIVATE_ID = 1 << 30, KEY_BITS = PRIVATE_ID - 1 };

struct name {
    char text[24];
};

/* shmdt is given no size, so each attachment is remembered. */
struct attachment {
    void *address;
    size_t size;
    struct attachment *next;
};

static struct attachment *attachments;
static struct library_lock attachments_lock;

static struct name name_of(int id)
{
    struct name name;
    snprintf(name.text, sizeof name.text, "sysv.%d", id);
    return name;
}

static size_t size_of(long descriptor)
{
    struct file_info info = {0};
    system_call(SYS_file_info, descriptor, &info);
    return info.size;
}

PUBLIC key_t ftok(const char *path, int project)
{
    unsigned hash = 0;
    while (*path)
        hash = hash * 31 + (unsigned char)*path++;
    return (key_t)((hash * 256 + (unsigned char)project) & KEY_BITS);
}

static int get_segment(int id, size_t size, int flags)
{
    struct name name = name_of(id);
    bool created;
    long descriptor = __baton_shared_open(name.text, flags, &created);
    if (descriptor < 0)
        return error_of(descriptor);

    /* Size 0 may also mean that a racing creator has yet to set it. */
    size_t present = size_of(descriptor);
    int error = size > present ? EINVAL : 0;
    if (present == 0)
        error = size == 0 ? EINVAL : error_of(system_call(SYS_ftruncate, descriptor, size));
    if (error && created)
        system_call(SYS_shm_unlink, name.text);
    system_call(SYS_close, descriptor);
    return error;
}

PUBLIC int shmget(key_t key, size_t size, int flags)
{
    int id = key & KEY_BITS;
    int error = EEXIST;
    if (key != IPC_PRIVATE)
        error = get_segment(id, size,
                            (flags & IPC_CREAT ? O_CREAT : 0) | (flags & IPC_EXCL ? O_EXCL : 0));
    for (int number = 0; key == IPC_PRIVATE && error == EEXIST; number++) {
        id = PRIVATE_ID + number;
        error = get_segment(id, size, O_CREAT | O_EXCL);
    }
    return error ? status_of(error) : id;
}

static void *attach(long descriptor, int protection)
{
    struct attachment *added = malloc(sizeof *added);
    if (!added)
        return MAP_FAILED;
    added->size = size_of(descriptor);
    void *address = added->address = (void *)__baton_with_errno(
        system_call(SYS_mmap, added->size, protection, MAP_SHARED, descriptor, 0));
    if (address == MAP_FAILED) {
        free(added);
        return MAP_FAILED;
    }
    library_lock_acquire(&attachments_lock);
    added->next = attachments;
    attachments = added;
    library_lock_release(&attachments_lock);
    return address;
}

PUBLIC void *shmat(int id, const void *wanted_address, int flags)
{
    struct name name = name_of(id);
    long descriptor = wanted_address ? -EINVAL : system_call(SYS_shm_open, name.text, O_RDWR);
    if (descriptor < 0)
        return (void *)__baton_with_errno(descriptor == -ENOENT ? -EINVAL : descriptor);
    void *address = attach(descriptor, flags & SHM_RDONLY ? PROT_READ : PROT_READ | PROT_WRITE);
    system_call(SYS_close, descriptor);
    return address;
}

PUBLIC int shmdt(const void *address)
{
    library_lock_acquire(&attachments_lock);
    struct attachment **link = &attachments;
    while (*link && (*link)->address != address)
        link = &(*link)->next;
    struct attachment *found = *link;
    if (found)
        *link = found->next;
    library_lock_release(&attachments_lock);

    int error = found ? error_of(system_call(SYS_munmap, found->address, found->size)) : EINVAL;
    free(found);
    return status_of(error);
}

PUBLIC int shmctl(int id, int command, struct shmid_ds *details)
{
    (void)details;
    struct name name = name_of(id);
    return status_of(command == IPC_RMID && system_call(SYS_shm_unlink, name.text) == 0 ? 0
                                                                                        : EINVAL);
}
