/* Collects a step's effects, and leaves out those that add nothing. */
#include "check/prove/label.h"
#include "check/prove/frames.h"
#include "check/prove/outcome.h"
#include "check/prove/roles.h"

enum { EFFECT_LIMIT = 1 << 17, LOOK_BACK = 12, CHANNELS_KEPT = 256 };

static struct label *label;
static int channels = TASK_LIMIT;

int channel_at(location place, enum channel_part part)
{
    static struct known {
        uint64_t key[2];
        int number;
    } recent[CHANNELS_KEPT];
    struct known *known = &recent[((place + part) * 0x9e3779b97f4a7c15 >> 40) % CHANNELS_KEPT];
    if (known->number != 0 && known->key[0] == place && known->key[1] == part)
        return known->number;

    uint64_t key[2] = {place, part};
    struct blob_header *header = blob_header(store_put(SHELF_CHANNELS, key, sizeof key));
    if (header->tag == 0 && channels == CHANNEL_LIMIT)
        proof_decline("has more than %d locks and atomics", CHANNEL_LIMIT - TASK_LIMIT);
    if (header->tag == 0)
        header->tag = channels++;
    *known = (struct known){{place, part}, (int)header->tag};
    return known->number;
}

int channel_count(void)
{
    return channels;
}

void label_begin(struct move move)
{
    if (label == NULL)
        label = store_reserve(sizeof *label + EFFECT_LIMIT * sizeof(struct effect));
    *label = (struct label){.move = move};
}

blob label_end(int verdict)
{
    label->verdict = verdict;
    return store_put(SHELF_LABELS, label,
                     sizeof *label + label->effect_count * sizeof(struct effect));
}

static void add(struct effect effect)
{
    if (label->effect_count == EFFECT_LIMIT)
        proof_decline("does too much in one step");
    label->effects[label->effect_count++] = effect;
}

void label_deed(const struct task *task, enum deed deed)
{
    label->deeds[deed] |= 1u << task_number(task);
}

void label_signal(const struct task *task, location semaphore)
{
    label_deed(task, DEED_CHANGES);
    label_deed(task, DEED_RELEASES);
    if (semaphore == 0) {
        label_deed(task, DEED_SIGNALS);
        return;
    }
    roles_note_signal(task, semaphore);
    if (proof.seeks_starvation)
        add((struct effect){semaphore, 0, EFFECT_SIGNAL, task_number(task), 0});
}

void label_place(const struct task *task)
{
    if (proof.seeks_starvation)
        add((struct effect){frames_place(task), 0, EFFECT_PLACE, task_number(task), 0});
}

/* Until the next link, the order of a task's accesses does not matter. A loop over an array
 * becomes one access. */
void label_access(const struct task *task, location start, size_t size, unsigned traits)
{
    struct effect access = {start, size, EFFECT_ACCESS, task_number(task), traits};
    for (uint32_t i = label->effect_count; i > 0 && i + LOOK_BACK > label->effect_count; i--) {
        struct effect *earlier = &label->effects[i - 1];
        if (earlier->kind != EFFECT_ACCESS || earlier->task != access.task)
            break;
        if (earlier->traits != traits || start < earlier->start ||
            start > earlier->start + earlier->size)
            continue;
        if (start + size > earlier->start + earlier->size)
            earlier->size = start + size - earlier->start;
        return;
    }
    add(access);
}

void label_renewal(location start, size_t size)
{
    add((struct effect){.start = start, .size = size, .kind = EFFECT_RENEWAL});
}

void label_link(int from, int to)
{
    add((struct effect){.start = from, .size = to, .kind = EFFECT_LINK});
}

void label_reset(int channel)
{
    add((struct effect){.start = channel, .kind = EFFECT_RESET});
}

void label_try(const struct task *task, uint32_t site, bool succeeds)
{
    label_deed(task, succeeds ? DEED_WINS : DEED_FAILS);
    if (!succeeds)
        label_deed(task, DEED_POLLS);
    if (proof.seeks_starvation)
        add((struct effect){site, succeeds, EFFECT_TRY, task_number(task), 0});
}
