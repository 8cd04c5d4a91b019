/* A label says what one step of a proof did: whose move it was, what each task achieved, and in
 * order the accesses and the happens-before links that it made. The questions about races and about
 * cycles are answered from labels alone, without running the program again. */
#pragma once

#include "check/prove/world.h"

enum move_kind {
    MOVE_OWN,
    MOVE_TIMES_OUT,
    MOVE_GIVES_UP, /* a wait that ends when nothing else can run */
    MOVE_WAKES_SPURIOUSLY,
    MOVE_FLUSHES,  /* its oldest buffered store reaches memory */
    MOVE_CUTS_OFF, /* `main` has slept or read input, and now ends while other threads live */
};

struct move {
    uint8_t task, kind;
    uint8_t choice; /* with --any-order: which waiter it wakes */
};

enum deed {
    DEED_RUNS,     /* it gets back to its own code */
    DEED_POLLS,    /* it reads outside its stack, or a try fails */
    DEED_CHANGES,  /* it writes outside its stack, changes an atomic, or signals */
    DEED_RELEASES, /* it unlocks, changes an atomic, or signals */
    DEED_STORES,   /* it changes an atomic */
    DEED_SIGNALS,  /* to signal a semaphore that it uses as a lock does not count */
    DEED_PRINTS,
    DEED_WORKS,  /* it prints, writes plain memory outside its stack, or counts in an atomic */
    DEED_AWAITS, /* it starts or ends a wait for a condition */
    DEED_FAILS,  /* a try, a compare-and-swap or an exchange changes nothing */
    DEED_WINS,   /* or it does */
    DEED_ENDS,
    DEED_USES_DATA, /* see sharing.h */
    DEED_WRITES_DATA,
    DEED_COUNT
};

enum effect_kind {
    EFFECT_ACCESS,
    EFFECT_RENEWAL, /* the memory has a new owner, to whom its past is nothing */
    EFFECT_LINK,    /* all that happened before channel `start` happens before channel `size` */
    EFFECT_RESET,   /* nothing happens before channel `start` any more */
    EFFECT_TRY,     /* at site `start`; `size` is 1 if it succeeds */
    EFFECT_SIGNAL,  /* of the semaphore at `start` */
    EFFECT_PLACE,   /* the task stops or prints; `start` stands for the site and its callers */
};

enum access_trait {
    ACCESS_WRITES = 1,
    ACCESS_IS_ATOMIC = 2,
    ACCESS_IS_TENTATIVE = 4, /* a race with it is no failure, but the order must be explored */
    ACCESS_IS_WIDE = 8,      /* no one instruction makes it. Noted only if races are allowed */
};

struct effect {
    location start;
    uint32_t size;
    uint8_t kind, task;
    uint16_t traits;
};

struct label {
    struct move move;
    uint8_t verdict; /* if the step fails */
    uint32_t effect_count;
    uint32_t deeds[DEED_COUNT]; /* a bit for each task */
    struct effect effects[];
};

static inline const struct label *label_of(blob one)
{
    return blob_bytes(one);
}

static inline bool label_has(const struct label *label, enum deed deed, int task)
{
    return label->deeds[deed] >> task & 1;
}

#define for_each_effect(each, label)                                                               \
    for (const struct effect *each = (label)->effects, *each##_end = each + (label)->effect_count; \
         each < each##_end; each++)

static inline bool accesses_conflict(const struct effect *one, const struct effect *other)
{
    return one->start < other->start + other->size && other->start < one->start + one->size &&
           one->task != other->task && ((one->traits | other->traits) & ACCESS_WRITES) &&
           !(one->traits & other->traits & (ACCESS_IS_ATOMIC | ACCESS_IS_TENTATIVE));
}

/* A channel is a number for whatever passes on an order. The first ones are the tasks. */
enum { CHANNEL_LIMIT = 1024 };
enum channel_part { PART_MAIN, PART_BACK, PART_FENCED, PART_UNFENCED, PART_FIRST_STORE };
int channel_at(location place, enum channel_part part);
int channel_count(void);

/* The label of the step in hand. */
void label_begin(struct move move);
blob label_end(int verdict);

void label_deed(const struct task *task, enum deed deed);
void label_signal(const struct task *task, location semaphore); /* 0 for any other signal */
void label_place(const struct task *task);
void label_access(const struct task *task, location start, size_t size, unsigned traits);
void label_renewal(location start, size_t size);
void label_link(int from, int to);
void label_reset(int channel);
void label_try(const struct task *task, uint32_t site, bool succeeds);

static inline void label_release(const struct task *task, location place, enum channel_part part)
{
    label_link(task_number(task), channel_at(place, part));
}

static inline void label_acquire(const struct task *task, location place, enum channel_part part)
{
    label_link(channel_at(place, part), task_number(task));
}
