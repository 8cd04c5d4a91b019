/* Finds the misuses that program/bounds.c and objects.c do, and leaves the words to them. */
#include "check/prove/misuses.h"
#include "check/prove/frames.h"
#include "check/prove/step.h"
#include "ipc/object.h"

enum { WORD = 8, GUARD_LIMIT = 1024 };

/* Where the library notes that it has destroyed an object. */
enum { DESTROYED_OFFSET = sizeof(struct sync_object), DESTROYED_MUTEX = 0x800 };

void misuses_set_shadow(user_address start, size_t size, uint8_t shadow)
{
    struct spot spot;
    for (user_address at = start; at < start + size; at += WORD) {
        if (mappings_find(at, &spot) && spot.frame != NULL && *spot.shadow != shadow)
            *(uint8_t *)memory_change(shadow_of(spot.place), 1) = shadow;
    }
}

void misuses_add_guard(struct guarded bounds)
{
    user_address end = bounds.start + bounds.size, guard = (end + WORD - 1) & -WORD;
    user_address guard_end = (bounds.start + bounds.size_with_guard) & -WORD;
    if (guard_end < guard)
        return;
    if (end % WORD != 0)
        misuses_set_shadow(end, 1, WORD - end % WORD);
    misuses_set_shadow(guard, guard_end - guard < GUARD_LIMIT ? guard_end - guard : GUARD_LIMIT,
                       SHADOW_FREE);
}

void misuses_check(const struct spot *spot, size_t size)
{
    size_t end = spot->place % WORD + size;
    for (size_t word = 0; word * WORD < end; word++) {
        uint8_t closed = spot->shadow[word];
        if (closed != 0 && closed <= WORD && end > (word + 1) * WORD - closed)
            step_fail(VERDICT_MISUSE);
    }
}

/* The library looks before it makes its call, and another task may have come between. */
static bool is_destroyed(user_address address, const struct sync_object *object, int kind)
{
    int flag = 0;
    if (kind == OBJECT_MUTEX)
        return object->setting & DESTROYED_MUTEX;
    return kind != OBJECT_BARRIER &&
           mappings_read(address + DESTROYED_OFFSET, &flag, sizeof flag) && flag != 0;
}

static void check_mark(struct task *self, const struct spot *object, user_address address, int kind)
{
    struct spot spot;
    if (!mappings_find(object_mark_address(address, kind), &spot))
        return;
    misuses_check(&spot, sizeof(uint32_t));
    uint32_t mark = *(const uint32_t *)spot.byte;
    if (mark == 0 && kind != OBJECT_SEMAPHORE && kind != OBJECT_BARRIER)
        mark = MARK_PRIVATE;
    if ((mark != MARK_PRIVATE && mark != MARK_SHARED) ||
        is_destroyed(address, (const struct sync_object *)object->byte, kind))
        step_fail(VERDICT_MISUSE);
    if (mark == MARK_SHARED || space_of(object->place) < FIRST_COMMON_SPACE)
        return;
    if (*object->shadow != 0 && *object->shadow != SHADOW_FIRST_USER + self->household)
        step_fail(VERDICT_MISUSE);
    misuses_set_shadow(address, WORD, SHADOW_FIRST_USER + self->household);
}

struct sync_object *misuses_open(struct task *self, user_address address, int kind, location *place)
{
    struct spot spot;
    if (address % WORD != 0 || !mappings_find(address, &spot))
        return NULL;
    *place = spot.place;
    misuses_check(&spot, 1);
    frames_check(self, address);
    if (object_mark_address(address, kind) != 0)
        check_mark(self, &spot, address, kind);
    return mappings_change(address, WORD);
}
