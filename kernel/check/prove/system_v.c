/* System V semaphores and shared memory, as kernel/unix/ipc has them. */
#include "check/prove/calls.h"
#include "check/prove/mappings.h"
#include "check/prove/roles.h"
#include "check/prove/segments.h"
#include "common/unix/ipc_abi.h"
#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sem.h>
#include <sys/shm.h>

enum { SET_LIMIT = 64, MEMBER_LIMIT = 48, OPERATION_LIMIT = 64 };

/* The set with id N has page N to itself. Ids are never used again. */
struct semaphores {
    int32_t key;
    uint16_t size; /* 0 until it is made */
    uint16_t is_removed;
    short values[MEMBER_LIMIT];
    short undo[HOUSEHOLD_LIMIT][MEMBER_LIMIT];
};
_Static_assert(sizeof(struct semaphores) <= PAGE_SIZE, "a set lies in one page");

static location set_place(long id)
{
    return location_in(SPACE_SYSTEM_V, id * PAGE_SIZE);
}

static const struct semaphores *look_at_set(long id)
{
    return memory_look(set_place(id));
}

static struct semaphores *find_set(long id)
{
    if (id < 1 || id > SET_LIMIT || look_at_set(id)->size == 0 || look_at_set(id)->is_removed)
        return NULL;
    return memory_change(set_place(id), sizeof(struct semaphores));
}

/* A member has one channel for raising it, and one for lowering it. */
static location member_place(long id, int member)
{
    return set_place(id) + 1 + member;
}

static location find_segment(long id)
{
    for (int number = 0; number < SEGMENT_LIMIT && id > 0; number++) {
        if (segment_at(segment_start(number))->system_v_id == id)
            return segment_start(number);
    }
    return 0;
}

static long open_existing(struct task *self, long id, location place, size_t size)
{
    int flags = (int)self->arguments[3];
    label_acquire(self, place, PART_BACK);
    if ((flags & IPC_CREAT) && (flags & IPC_EXCL))
        return -EEXIST;
    return self->arguments[2] <= size ? id : -EINVAL;
}

static long get_set(struct task *self, int key, bool creates)
{
    long id = 1;
    for (; id <= SET_LIMIT && look_at_set(id)->size != 0; id++) {
        if (key != IPC_PRIVATE && look_at_set(id)->key == key)
            return open_existing(self, id, set_place(id), look_at_set(id)->size);
    }
    if (!creates)
        return -ENOENT;
    if (id > SET_LIMIT || self->arguments[2] < 1 || self->arguments[2] > MEMBER_LIMIT)
        calls_decline(self, "makes too many System V semaphores, or a set with none");
    struct semaphores *set = memory_change(set_place(id), sizeof *set);
    set->key = key;
    set->size = self->arguments[2];
    label_release(self, set_place(id), PART_BACK);
    return id;
}

static long get_segment(struct task *self, int key, bool creates)
{
    long id = 1;
    for (location start; (start = find_segment(id)) != 0; id++) {
        if (key != IPC_PRIVATE && segment_at(start)->key == key)
            return open_existing(self, id, start, segment_at(start)->size);
    }
    if (!creates)
        return -ENOENT;
    if (self->arguments[2] < 1 || self->arguments[2] > 1ul << 28)
        calls_decline(self, "makes a segment that is empty or huge");
    location start = segment_make(self, self->arguments[2]);
    segment_change(start)->system_v_id = id;
    segment_change(start)->key = key;
    label_release(self, start, PART_BACK);
    return id;
}

long model_ipc_get(struct task *self)
{
    int kind = (int)self->arguments[0], key = (int)self->arguments[1];
    bool creates = key == IPC_PRIVATE || (self->arguments[3] & IPC_CREAT);
    if (kind == IPC_MESSAGES)
        calls_decline(self, "uses a message queue");
    return kind == IPC_SEMAPHORES ? get_set(self, key, creates) : get_segment(self, key, creates);
}

/* A removed segment can be found for as long as some process has it attached. */
static location find_living_segment(long id)
{
    location start = find_segment(id);
    if (start == 0 || !segment_at(start)->is_removed)
        return start;
    for (unsigned i = 0; i < world.header.household_count; i++) {
        blob layout = world.households[i].layout;
        for (size_t each = 0; each < blob_size(layout) / sizeof(struct mapping); each++) {
            if (((const struct mapping *)blob_bytes(layout))[each].shared == start)
                return start;
        }
    }
    return 0;
}

long model_ipc_remove(struct task *self)
{
    long id = (int)self->arguments[1];
    struct semaphores *set = (int)self->arguments[0] == IPC_SEMAPHORES ? find_set(id) : NULL;
    location start = (int)self->arguments[0] == IPC_SEGMENT ? find_living_segment(id) : 0;
    if (set != NULL) {
        memset(set, 0, sizeof *set);
        set->size = set->is_removed = 1;
        for (struct task *waiter; (waiter = queue_at(set_place(id), 0)) != NULL;) {
            label_link(task_number(self), task_number(waiter));
            queue_wake(waiter, -EIDRM);
        }
    } else if (start != 0) {
        segment_change(start)->is_removed = true;
        segment_change(start)->key = IPC_PRIVATE;
    }
    return set != NULL || start != 0 ? 0 : -EINVAL;
}

long model_ipc_attach(struct task *self)
{
    location start = find_living_segment((int)self->arguments[0]);
    if (start == 0)
        return -EINVAL;
    if (self->arguments[1] != 0)
        calls_decline(self, "attaches a segment at an address of its own");
    return mappings_add(segment_at(start)->size,
                        self->arguments[2] & SHM_RDONLY ? PROT_READ : PROT_READ | PROT_WRITE,
                        start);
}

long model_ipc_detach(struct task *self)
{
    const struct mapping *mapping = mapping_at(self->arguments[0]);
    if (mapping == NULL || mapping->start != self->arguments[0] || mapping->shared == 0 ||
        segment_at(mapping->shared)->system_v_id == 0)
        return -EINVAL;
    unmap_whole(self, mapping);
    return 0;
}

/* Takes the steps on copies. Returns 0, an error, or NO_RESULT if one must wait. */
static long attempt(short *values, short *undo, const struct sembuf *steps, size_t count)
{
    for (const struct sembuf *step = steps; step < steps + count; step++) {
        int value = values[step->sem_num] + step->sem_op;
        int undone = undo[step->sem_num] - (step->sem_flg & SEM_UNDO ? step->sem_op : 0);
        if (step->sem_op == 0 ? value != 0 : value < 0)
            return step->sem_flg & IPC_NOWAIT ? -EAGAIN : NO_RESULT;
        if (value > IPC_VALUE_LIMIT || undone != (short)undone)
            return -ERANGE;
        values[step->sem_num] = (short)value;
        undo[step->sem_num] = (short)undone;
    }
    return 0;
}

long model_ipc_operate(struct task *self)
{
    struct sembuf steps[OPERATION_LIMIT];
    short values[MEMBER_LIMIT], undo[MEMBER_LIMIT];
    long id = (int)self->arguments[0];
    size_t count = self->arguments[2];
    if (count > OPERATION_LIMIT || self->arguments[3] != DEADLINE_NEVER)
        calls_decline(self, "makes a semop that is very long or has a time limit");
    if (!mappings_read(self->arguments[1], steps, count * sizeof *steps))
        return -EFAULT;
    struct semaphores *set = find_set(id);
    if (set == NULL || count == 0)
        return -EINVAL;
    for (size_t i = 0; i < count; i++) {
        if (steps[i].sem_num >= set->size)
            return -EFBIG;
        if (steps[i].sem_op != 0)
            label_release(self, member_place(id, steps[i].sem_num), steps[i].sem_op < 0);
    }

    long result = attempt(memcpy(values, set->values, sizeof values),
                          memcpy(undo, set->undo[self->household], sizeof undo), steps, count);
    if (result == NO_RESULT)
        return queue_wait(self, set_place(id), DEADLINE_NEVER);
    if (steps[0].sem_flg & IPC_NOWAIT)
        label_try(self, self->site, result == 0);
    if (result < 0)
        return result;
    memcpy(set->values, values, sizeof values);
    memcpy(set->undo[self->household], undo, sizeof undo);
    for (size_t i = 0; i < count; i++) {
        if (steps[i].sem_op <= 0) {
            roles_note_take(self, member_place(id, steps[i].sem_num));
            label_acquire(self, member_place(id, steps[i].sem_num), steps[i].sem_op == 0);
        } else {
            label_signal(self, member_place(id, steps[i].sem_num));
        }
    }
    queue_retry_all(set_place(id));
    return 0;
}

static void change_to(struct task *self, long id, int member, int value)
{
    label_release(self, member_place(id, member), PART_MAIN);
    label_release(self, member_place(id, member), PART_BACK);
    find_set(id)->values[member] = (short)value;
    queue_retry_all(set_place(id));
}

long model_ipc_values(struct task *self)
{
    long id = (int)self->arguments[0];
    int command = (int)self->arguments[2], first = (int)self->arguments[1], count = 1;
    unsigned short values[MEMBER_LIMIT] = {self->arguments[3]};
    struct semaphores *set = find_set(id);
    if (command != GETVAL && command != SETVAL && command != GETALL && command != SETALL)
        calls_decline(self, "asks who uses a System V semaphore");
    if (set != NULL && (command == GETALL || command == SETALL))
        first = 0, count = set->size;
    if (set == NULL || first < 0 || first >= set->size)
        return -EINVAL;
    if (command == SETALL && !mappings_read(self->arguments[3], values, count * sizeof *values))
        return -EFAULT;
    for (int i = 0; i < count && (command == SETVAL || command == SETALL); i++) {
        if ((command == SETVAL ? (unsigned)self->arguments[3] : values[i]) > IPC_VALUE_LIMIT)
            return -ERANGE;
    }

    for (int member = first; member < first + count; member++) {
        if (command == GETVAL || command == GETALL) {
            label_acquire(self, member_place(id, member), PART_MAIN);
            label_acquire(self, member_place(id, member), PART_BACK);
            label_deed(self, DEED_POLLS);
            continue;
        }
        change_to(self, id, member, values[member - first]);
        for (int household = 0; household < HOUSEHOLD_LIMIT; household++)
            set->undo[household][member] = 0;
    }
    if (command == GETALL &&
        !mappings_write(self->arguments[3], set->values, count * sizeof(short)))
        return -EFAULT;
    return command == GETVAL ? set->values[first] : 0;
}

void system_v_undo(struct task *ending)
{
    for (long id = 1; id <= SET_LIMIT && look_at_set(id)->size != 0; id++) {
        struct semaphores *set = find_set(id);
        for (int member = 0; set != NULL && member < set->size; member++) {
            short *amount = &set->undo[ending->household][member];
            int value = set->values[member] + *amount;
            if (*amount != 0)
                change_to(ending, id, member,
                          value < 0                 ? 0
                          : value > IPC_VALUE_LIMIT ? IPC_VALUE_LIMIT
                                                    : value);
            *amount = 0;
        }
    }
}
