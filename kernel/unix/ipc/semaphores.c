/* Takes the steps of a semop all at once or not at all, for the caller or for those who wait. */
#include "unix/ipc/semaphores.h"
#include "base/use.h"
#include "mem/quota.h"
#include <errno.h>
#include <stdio.h>

enum { MUST_WAIT = 1 };

static const struct wait_kind kind = {.name = "System V semaphore",
                                      .holder_phrase = "last taken by"};

void member_name(const struct semaphores *set, size_t number, char *name, size_t size)
{
    snprintf(name, size, "semaphore %zu of %s", number, set->object.name);
}

static int describe(const void *request, char *text, size_t size)
{
    const struct semaphore_operation *operation = request;
    const struct sembuf *step = operation->obstacle;
    char name[USE_NAME_SIZE];
    member_name(operation->set, step->sem_num, name, sizeof name);
    snprintf(text, size, step->sem_op == 0 ? "%s to reach 0" : "%s", name);
    return step->sem_op == 0 ? 0 : member_of(operation->set, step->sem_num)->taker;
}

/* `direction` is 1 to take the step, and -1 to take it back. */
static void apply(const struct semaphore_operation *operation, const struct sembuf *step,
                  int direction)
{
    member_of(operation->set, step->sem_num)->value += direction * step->sem_op;
    if (step->sem_flg & SEM_UNDO)
        operation->undo->amounts[step->sem_num] -= direction * step->sem_op;
}

/* 0, MUST_WAIT or an error. */
static long check(const struct semaphore_operation *operation, const struct sembuf *step)
{
    int value = member_of(operation->set, step->sem_num)->value + step->sem_op;
    int undone =
        step->sem_flg & SEM_UNDO ? operation->undo->amounts[step->sem_num] - step->sem_op : 0;
    if (step->sem_op == 0 ? value != 0 : value < 0)
        return step->sem_flg & IPC_NOWAIT ? -EAGAIN : MUST_WAIT;
    return value > IPC_VALUE_LIMIT || undone != (short)undone ? -ERANGE : 0;
}

static long attempt(struct semaphore_operation *operation, const struct thread *thread)
{
    const struct sembuf *first = operation->steps, *end = first + operation->count;
    for (const struct sembuf *step = first; step < end; step++) {
        long result = check(operation, step);
        if (result != 0) {
            operation->obstacle = step;
            while (step > first)
                apply(operation, --step, -1);
            return result;
        }
        apply(operation, step, 1);
    }
    for (const struct sembuf *step = first; step < end; step++) {
        struct set_member *member = member_of(operation->set, step->sem_num);
        member->pid = thread->pid;
        member->taker = step->sem_op < 0 ? thread->id : member->taker;
    }
    table_stamp(&operation->set->object, 0, thread->pid);
    return 0;
}

/* Ends the wait of the first whose steps can now be taken. False if there is none. */
static bool serve_one(struct semaphores *set)
{
    long result = MUST_WAIT;
    spinlock_acquire(&ipc_guard);
    wait_queue_for_each (waiter, &set->waiters) {
        if ((result = attempt(waiter->wait.request, waiter)) != MUST_WAIT) {
            ipc_wake(&set->waiters, waiter, result);
            break;
        }
    }
    spinlock_release(&ipc_guard);
    return result != MUST_WAIT;
}

/* One waiter's steps may free an earlier one, so each search starts from the front. */
void semaphores_serve(struct semaphores *set)
{
    while (serve_one(set))
        continue;
}

static size_t undo_size(const struct semaphores *set)
{
    return sizeof(struct undo) + set->object.status.size * sizeof(short);
}

static struct undo *find_undo(const struct semaphores *set, int pid)
{
    list_for_each (undo, &set->undos, struct undo, link) {
        if (undo->pid == pid)
            return undo;
    }
    return NULL;
}

static bool provide_undo(struct semaphore_operation *operation)
{
    struct semaphores *set = operation->set;
    bool is_needed = false;
    for (size_t i = 0; i < operation->count; i++)
        is_needed |= (operation->steps[i].sem_flg & SEM_UNDO) != 0;
    if (!is_needed || (operation->undo = find_undo(set, thread_current()->pid)) != NULL)
        return true;
    if ((operation->undo = quota_allocate(undo_size(set))) == NULL)
        return false;
    operation->undo->pid = thread_current()->pid;
    list_append(&set->undos, &operation->undo->link);
    return true;
}

long semaphores_operate(struct semaphore_operation *operation, struct wait_limit limit)
{
    struct semaphores *set = operation->set;
    if (!provide_undo(operation))
        return -ENOMEM;
    long result = attempt(operation, thread_current());
    if (result == 0)
        semaphores_serve(set);
    if (result != MUST_WAIT)
        return result;
    set->object.sleepers++;
    result = ipc_sleep(&set->waiters, &operation->request, describe, table_limit(limit));
    set->object.sleepers--;
    return result == -ETIMEDOUT ? -EAGAIN : result;
}

static void change_to(struct semaphores *set, size_t number, int value, int pid)
{
    struct set_member *member = member_of(set, number);
    use_release(member_key(set, number, true));
    use_release(member_key(set, number, false));
    member->value = value;
    member->pid = pid;
}

void semaphores_assign(struct semaphores *set, size_t number, int value)
{
    change_to(set, number, value, thread_current()->pid);
    member_of(set, number)->taker = 0;
    list_for_each (undo, &set->undos, struct undo, link)
        undo->amounts[number] = 0;
}

static void undo_in(struct semaphores *set, struct undo *undo)
{
    for (size_t i = 0; i < set->object.status.size; i++) {
        int value = member_of(set, i)->value + undo->amounts[i];
        if (undo->amounts[i] != 0)
            change_to(set, i,
                      value < 0                 ? 0
                      : value > IPC_VALUE_LIMIT ? IPC_VALUE_LIMIT
                                                : value,
                      undo->pid);
    }
    list_remove(&set->undos, &undo->link);
    quota_free(undo, undo_size(set));
    semaphores_serve(set);
}

void semaphores_undo(int pid)
{
    list_for_each (object, &ipc_objects, struct ipc_object, link) {
        struct semaphores *set = (struct semaphores *)object;
        struct undo *undo = object->kind == IPC_SEMAPHORES ? find_undo(set, pid) : NULL;
        if (undo != NULL)
            undo_in(set, undo);
    }
}

static size_t row_size(const struct semaphores *set, size_t row)
{
    size_t rest = set->object.status.size - row * MEMBERS_IN_ROW;
    return (rest < MEMBERS_IN_ROW ? rest : MEMBERS_IN_ROW) * sizeof(struct set_member);
}

static long set_up(struct ipc_object *object)
{
    struct semaphores *set = (struct semaphores *)object;
    if (object->status.size < 1 || object->status.size > IPC_MEMBER_LIMIT)
        return -EINVAL;
    wait_queue_init(&set->waiters, &kind, object->name, NULL);
    for (size_t row = 0; row * MEMBERS_IN_ROW < object->status.size; row++) {
        if ((set->rows[row] = quota_allocate(row_size(set, row))) == NULL)
            return -ENOSPC;
    }
    return 0;
}

static void evict(struct ipc_object *object)
{
    ipc_wake_all(&((struct semaphores *)object)->waiters, -EIDRM);
}

static void destroy(struct ipc_object *object)
{
    struct semaphores *set = (struct semaphores *)object;
    for (size_t row = 0; row < IPC_MEMBER_LIMIT / MEMBERS_IN_ROW && set->rows[row] != NULL; row++)
        quota_free(set->rows[row], row_size(set, row));
    list_for_each (undo, &set->undos, struct undo, link)
        quota_free(undo, undo_size(set));
}

const struct ipc_operations semaphore_operations = {.noun = "set",
                                                    .size = sizeof(struct semaphores),
                                                    .use_keys = 2 * IPC_MEMBER_LIMIT,
                                                    .set_up = set_up,
                                                    .evict = evict,
                                                    .destroy = destroy};
