/* System calls on System V semaphores, and what they tell the checker. */
#include "base/use.h"
#include "proc/calls.h"
#include "unix/ipc/semaphores.h"

enum { STEPS_NAMED = 4 };

static void name_member(const char *phrase, const struct semaphores *set, size_t number)
{
    char name[USE_NAME_SIZE];
    if (!event_has_listeners())
        return;
    member_name(set, number, name, sizeof name);
    use_as(phrase, member_key(set, number, true), name);
}

static void tell_before(const struct semaphore_operation *operation)
{
    for (size_t i = 0; i < operation->count; i++) {
        const struct sembuf *step = &operation->steps[i];
        if (i < STEPS_NAMED)
            name_member(step->sem_op > 0   ? "signals %s"
                        : step->sem_op < 0 ? "waits on %s"
                                           : "waits for 0 in %s",
                        operation->set, step->sem_num);
        if (step->sem_op != 0)
            use_release(member_key(operation->set, step->sem_num, step->sem_op > 0));
    }
    int change = operation->steps[0].sem_op;
    if (operation->count == 1 && (change == 1 || change == -1))
        use_count(change);
    use_release(operation->set->object.use_key + STATUS_KEY);
}

static void tell_after(const struct semaphore_operation *operation, long result)
{
    const struct semaphores *set = operation->set;
    if (result == -EIDRM)
        use_acquire(set->object.use_key);
    for (size_t i = 0; i < operation->count && result == 0; i++) {
        const struct sembuf *step = &operation->steps[i];
        if (step->sem_op <= 0)
            use_acquire(member_key(set, step->sem_num, step->sem_op < 0));
    }
    if (result == 0 && operation->count <= STEPS_NAMED)
        use_value(member_of(set, operation->steps[operation->count - 1].sem_num)->value);
}

static long operate(struct semaphore_operation *operation, struct wait_limit limit)
{
    for (size_t i = 0; i < operation->count; i++) {
        if (operation->steps[i].sem_num >= operation->set->object.status.size)
            return -EFBIG;
    }
    tell_before(operation);
    long result = semaphores_operate(operation, limit);
    tell_after(operation, result);
    table_sweep();
    return result;
}

long sys_ipc_operate(int ipc, user_address operations, size_t count, uint64_t deadline)
{
    struct sembuf steps[IPC_OPERATION_LIMIT];
    if (count == 0 || count > IPC_OPERATION_LIMIT)
        return count == 0 ? -EINVAL : -E2BIG;
    if (!copy_from_user(steps, operations, count * sizeof *steps))
        return -EFAULT;
    struct wait_limit limit = user_limit(deadline);

    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    struct semaphore_operation operation = {
        .set = (struct semaphores *)table_find(IPC_SEMAPHORES, ipc),
        .steps = steps,
        .count = count};
    long result = operation.set != NULL ? operate(&operation, limit) : -EINVAL;
    mutex_release(&ipc_lock);
    return result;
}

static long count_waiters(struct semaphores *set, size_t number, bool for_zero)
{
    long count = 0;
    spinlock_acquire(&ipc_guard);
    wait_queue_for_each (waiter, &set->waiters) {
        const struct sembuf *step = ((struct semaphore_operation *)waiter->wait.request)->obstacle;
        count += step->sem_num == number && (step->sem_op == 0) == for_zero;
    }
    spinlock_release(&ipc_guard);
    return count;
}

static int look_at(const struct semaphores *set, size_t number)
{
    use_acquire(member_key(set, number, true));
    use_acquire(member_key(set, number, false));
    return member_of(set, number)->value;
}

static long use_one(struct semaphores *set, size_t number, int command, int value)
{
    if (number >= set->object.status.size)
        return -EINVAL;
    name_member(command == SETVAL ? "sets %s" : "looks at %s", set, number);
    if (command != SETVAL) {
        use_value(value = look_at(set, number));
        if (command == GETNCNT || command == GETZCNT)
            return count_waiters(set, number, command == GETZCNT);
        return command == GETVAL ? value : member_of(set, number)->pid;
    }
    if (value < 0 || value > IPC_VALUE_LIMIT)
        return -ERANGE;
    semaphores_assign(set, number, value);
    semaphores_serve(set);
    use_value(member_of(set, number)->value);
    return 0;
}

static long use_all(struct semaphores *set, int command, user_address array)
{
    unsigned short values[IPC_MEMBER_LIMIT];
    size_t count = set->object.status.size;
    use_as(command == SETALL ? "fills %s" : "looks at %s", set->object.use_key, set->object.name);
    if (command == GETALL) {
        for (size_t i = 0; i < count; i++)
            values[i] = look_at(set, i);
        return give_to_user(array, values, count * sizeof *values);
    }
    if (!copy_from_user(values, array, count * sizeof *values))
        return -EFAULT;
    for (size_t i = 0; i < count; i++) {
        if (values[i] > IPC_VALUE_LIMIT)
            return -ERANGE;
    }
    for (size_t i = 0; i < count; i++)
        semaphores_assign(set, i, values[i]);
    semaphores_serve(set);
    return 0;
}

long sys_ipc_values(int ipc, int member, int command, uint64_t value)
{
    long result = -EINVAL;
    mutex_acquire(&ipc_lock, WAIT_FOREVER);
    struct semaphores *set = (struct semaphores *)table_find(IPC_SEMAPHORES, ipc);
    if (set != NULL && (command == GETALL || command == SETALL))
        result = use_all(set, command, value);
    else if (set != NULL && command >= GETPID && command <= SETVAL)
        result = use_one(set, member, command, (int)value);
    mutex_release(&ipc_lock);
    return result;
}
