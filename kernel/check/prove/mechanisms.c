/* Baton's own objects, as kernel/sync has them: monitors, semaphore sets and mailboxes. */
#include "check/prove/calls.h"
#include "check/prove/misuses.h"
#include "check/prove/step.h"
#include "ipc/object.h"
#include <errno.h>
#include <limits.h>
#include <string.h>

/* An object has more queues at the bytes after its own location. */
enum { URGENT = 1, CONDITIONS = 2, SENDERS = 1 };

static struct sync_object *open_own(struct task *self, location *place)
{
    struct sync_object *object = misuses_open(self, self->arguments[0], OBJECT_KIND_COUNT, place);
    if (object == NULL)
        calls_decline(self, "gives a bad address for an object");
    return object;
}

/* Monitors. */

static struct sync_object *open_from_inside(struct task *self, location *place)
{
    struct sync_object *monitor = open_own(self, place);
    if ((int)monitor->state != task_id(self))
        step_fail(VERDICT_MISUSE);
    return monitor;
}

static void hand_over(struct sync_object *monitor, struct task *next)
{
    monitor->state = next != NULL ? task_id(next) : 0;
    if (next != NULL)
        queue_wake(next, 0);
}

static void vacate(struct sync_object *monitor, location place)
{
    struct task *urgent = queue_at(place + URGENT, 0);
    hand_over(monitor, urgent != NULL ? urgent : queue_at(place, 0));
}

long model_monitor_enter(struct task *self)
{
    location place;
    struct sync_object *monitor = open_own(self, &place);
    if ((int)monitor->state == task_id(self))
        return -EDEADLK;
    if (monitor->state != 0)
        return queue_wait(self, place, DEADLINE_NEVER);
    monitor->state = task_id(self);
    return 0;
}

long model_monitor_leave(struct task *self)
{
    location place;
    struct sync_object *monitor = open_from_inside(self, &place);
    vacate(monitor, place);
    return 0;
}

long model_monitor_wait(struct task *self)
{
    location place;
    struct sync_object *monitor = open_from_inside(self, &place);
    vacate(monitor, place);
    return queue_wait(self, place + CONDITIONS, DEADLINE_NEVER);
}

/* It may have been handed the monitor already. */
long model_monitor_resume(struct task *self)
{
    long result = model_monitor_enter(self);
    return result == -EDEADLK ? 0 : result;
}

static struct task *best_waiter(const struct task *self, location place)
{
    struct task *best = NULL, *waiter;
    for (int i = 0; (waiter = queue_at(place + CONDITIONS, i)) != NULL; i++) {
        if (waiter->arguments[1] - waiter->arguments[0] ==
                self->arguments[1] - self->arguments[0] &&
            (best == NULL || (int)waiter->arguments[2] < (int)best->arguments[2]))
            best = waiter;
    }
    return best;
}

long model_monitor_signal(struct task *self)
{
    location place;
    struct sync_object *monitor = open_from_inside(self, &place);
    enum monitor_discipline discipline = (int)self->arguments[2];
    struct task *waiter = best_waiter(self, place);
    if (waiter == NULL) {
        if (discipline == MONITOR_SIGNAL_AND_LEAVE)
            vacate(monitor, place);
    } else if (discipline == MONITOR_SIGNAL_AND_CONTINUE) {
        queue_wake(waiter, 0);
    } else if (discipline == MONITOR_BROADCAST) {
        for (; waiter != NULL; waiter = best_waiter(self, place))
            queue_wake(waiter, 0);
    } else {
        hand_over(monitor, waiter);
        if (discipline == MONITOR_SIGNAL_AND_WAIT)
            return queue_wait(self, place + URGENT, DEADLINE_NEVER);
    }
    return 0;
}

/* Semaphore sets. Their values do not fit in the object. */

enum { SET_LIMIT = 8 };
struct set_values {
    location place; /* 0 if the entry is free */
    int values[SEMAPHORE_SET_LIMIT];
};

static location set_entry(int index)
{
    return location_in(SPACE_SETS, index * sizeof(struct set_values));
}

static struct set_values *find_set(location place)
{
    for (int i = 0; i < SET_LIMIT; i++) {
        if (((const struct set_values *)memory_look(set_entry(i)))->place == place)
            return memory_change(set_entry(i), sizeof(struct set_values));
    }
    return NULL;
}

static struct set_values *open_set(struct task *self, int *size)
{
    location place;
    *size = (int)open_own(self, &place)->setting;
    struct set_values *set = find_set(place);
    if ((set == NULL && (set = find_set(0)) == NULL) || *size < 1 || *size > SEMAPHORE_SET_LIMIT)
        calls_decline(self, "has too many semaphore sets, or a bad one");
    set->place = place;
    return set;
}

static struct set_values *open_with_requests(struct task *self, struct semaphore_request *requests)
{
    int size, count = (int)self->arguments[2];
    struct set_values *set = open_set(self, &size);
    uint64_t named = 0;
    if (count < 1 || count > SEMAPHORE_SET_LIMIT ||
        !mappings_read(self->arguments[1], requests, count * sizeof *requests))
        return NULL;
    for (const struct semaphore_request *each = requests; each < requests + count; each++) {
        if (each->member < 0 || each->member >= size || (named >> each->member & 1) ||
            each->amount < 0 || (self->call == SYS_set_wait && each->amount > each->threshold))
            return NULL;
        named |= 1ul << each->member;
    }
    return set;
}

long model_set_wait(struct task *self)
{
    struct semaphore_request requests[SEMAPHORE_SET_LIMIT];
    struct set_values *set = open_with_requests(self, requests);
    if (set == NULL)
        return -EINVAL;
    for (int i = 0; i < (int)self->arguments[2]; i++) {
        if (set->values[requests[i].member] < requests[i].threshold)
            return queue_wait(self, set->place, self->arguments[3]);
    }
    for (int i = 0; i < (int)self->arguments[2]; i++)
        set->values[requests[i].member] -= requests[i].amount;
    return 0;
}

long model_set_signal(struct task *self)
{
    struct semaphore_request requests[SEMAPHORE_SET_LIMIT];
    struct set_values *set = open_with_requests(self, requests);
    if (set == NULL)
        return -EINVAL;
    for (int i = 0; i < (int)self->arguments[2]; i++) {
        if (set->values[requests[i].member] > INT_MAX - requests[i].amount)
            return -EOVERFLOW;
    }
    for (int i = 0; i < (int)self->arguments[2]; i++)
        set->values[requests[i].member] += requests[i].amount;
    queue_retry_all(set->place);
    return 0;
}

long model_set_fill(struct task *self)
{
    int size, values[SEMAPHORE_SET_LIMIT];
    struct set_values *set = open_set(self, &size);
    if (!mappings_read(self->arguments[1], values, size * sizeof *values))
        return -EFAULT;
    for (int i = 0; i < size; i++) {
        if (values[i] < 0)
            return -EINVAL;
    }
    memcpy(set->values, values, size * sizeof *values);
    queue_retry_all(set->place);
    return 0;
}

long model_set_value(struct task *self)
{
    int size, member = (int)self->arguments[1];
    const struct set_values *set = open_set(self, &size);
    return member >= 0 && member < size ? set->values[member] : -EINVAL;
}

/* Mailboxes. One list has all the letters, by mailbox and then by age. It includes those of the
 * senders who wait for room. */

enum { LETTER_LIMIT = 512 };
struct posted {
    location mailbox; /* 0 after the last */
    struct message message;
};

static location letter_entry(int index)
{
    return location_in(SPACE_MAIL, index * sizeof(struct posted));
}

static location mailbox_of_letter(int index)
{
    return *(const location *)memory_look(letter_entry(index));
}

/* The index of the first letter that is for this mailbox or a later one. */
static int letters_before(location mailbox)
{
    int index = 0;
    while (mailbox_of_letter(index) != 0 && mailbox_of_letter(index) < mailbox)
        index++;
    return index;
}

static void copy_letter(int from, int to)
{
    struct posted letter;
    memory_read(letter_entry(from), &letter, sizeof letter);
    memory_write(letter_entry(to), &letter, sizeof letter);
}

static void remove_letter(int index)
{
    for (; mailbox_of_letter(index) != 0; index++)
        copy_letter(index + 1, index);
}

static void empty_mailbox(location mailbox)
{
    for (int first = letters_before(mailbox); mailbox_of_letter(first) == mailbox;)
        remove_letter(first);
}

static location own_mailbox(int household)
{
    return location_in(SPACE_MAIL, (household + 1) * sizeof(uint64_t));
}

long model_mailbox_send(struct task *self)
{
    struct posted letter = {0};
    int capacity = PROCESS_MAILBOX_CAPACITY;
    if (self->arguments[0] != 0)
        capacity = (int)open_own(self, &letter.mailbox)->setting;
    for (unsigned i = 0; self->arguments[0] == 0 && i < world.header.household_count; i++) {
        if (household_pid(&world.households[i]) == (int)self->arguments[1] &&
            world.households[i].state == HOUSEHOLD_ALIVE)
            letter.mailbox = own_mailbox((int)i);
    }
    if (letter.mailbox == 0)
        return -ESRCH;
    if (!mappings_read(self->arguments[2], &letter.message, sizeof letter.message))
        return -EFAULT;
    letter.message.sender = household_pid(household_of(self));

    int end = letters_before(letter.mailbox + 1), all = letters_before(UINT64_MAX);
    bool has_room =
        end - letters_before(letter.mailbox) < capacity || queue_length(letter.mailbox) > 0;
    label_release(self, letter.mailbox, PART_MAIN);
    if (!has_room && self->arguments[3] == DEADLINE_NOW)
        return -ETIMEDOUT;
    if ((!has_room && self->arguments[3] != DEADLINE_NEVER) || all == LETTER_LIMIT)
        calls_decline(self, "sends too many messages, or one with a time limit");
    for (int index = all; index > end; index--)
        copy_letter(index - 1, index);
    memory_write(letter_entry(end), &letter, sizeof letter);
    if (!has_room)
        return queue_wait(self, letter.mailbox + SENDERS, DEADLINE_NEVER);
    label_acquire(self, letter.mailbox, PART_BACK);
    queue_retry_all(letter.mailbox);
    return 0;
}

long model_mailbox_receive(struct task *self)
{
    struct posted letter = {.mailbox = own_mailbox(self->household)};
    if (self->arguments[0] != 0)
        open_own(self, &letter.mailbox);
    label_release(self, letter.mailbox, PART_BACK);
    if (!mappings_write(self->arguments[1], &letter.message, sizeof letter.message))
        return -EFAULT;
    int first = letters_before(letter.mailbox);
    if (mailbox_of_letter(first) != letter.mailbox)
        return queue_wait(self, letter.mailbox, self->arguments[2]);
    memory_read(letter_entry(first), &letter, sizeof letter);
    remove_letter(first);
    mappings_write(self->arguments[1], &letter.message, sizeof letter.message);
    label_acquire(self, letter.mailbox, PART_MAIN);
    struct task *sender = queue_at(letter.mailbox + SENDERS, 0);
    if (sender != NULL) {
        label_acquire(sender, letter.mailbox, PART_BACK);
        queue_wake(sender, 0);
    }
    return 0;
}

void mailbox_close_own(int household)
{
    empty_mailbox(own_mailbox(household));
    queue_wake_all(own_mailbox(household) + SENDERS, -ESRCH);
}

void mechanisms_detach(location place)
{
    struct set_values *set = find_set(place);
    if (set != NULL)
        memset(set, 0, sizeof *set);
    empty_mailbox(place);
}

/* The child would need a copy of what the kernel holds for the parent's own objects. */
void mechanisms_check_fork(struct task *self)
{
    bool has_own = false;
    for (int i = 0; i < SET_LIMIT; i++) {
        location place = ((const struct set_values *)memory_look(set_entry(i)))->place;
        has_own |= place != 0 && space_of(place) == self->household;
    }
    for (int i = 0; mailbox_of_letter(i) != 0; i++)
        has_own |= space_of(mailbox_of_letter(i)) == self->household;
    if (has_own)
        calls_decline(self, "forks with a semaphore set or a mailbox that is not shared");
}
