/* Keeps a trace in pages that are set aside at boot, and encodes it for the host. */
#include "debug/trace_store.h"
#include "arch/atomic.h"
#include "base/clock.h"
#include "base/host.h"
#include "base/report.h"
#include "mem/page.h"
#include "sched/thread.h"
#include "spin/interrupts.h"
#include <string.h>

enum { EVENT_PAGES = 1024, NOTE_PAGES = 256, KEY_PAGES = 64 };
enum { TICK = 100 };                         /* nanoseconds in the unit of time that is sent */
enum { RECORD_SIZE = 960, EVENT_SIZE = 80 }; /* in characters, at most */

struct key_slot {
    uint64_t key;
    int number; /* 0 if the slot is free */
};

enum {
    EVENTS_PER_PAGE = PAGE_SIZE / sizeof(struct trace_event),
    EVENT_SLOTS = EVENT_PAGES * EVENTS_PER_PAGE,
    KEYS_PER_PAGE = PAGE_SIZE / sizeof(struct key_slot),
    KEY_SLOTS = KEY_PAGES * KEYS_PER_PAGE,
};

static void *event_pages[EVENT_PAGES], *note_pages[NOTE_PAGES], *key_pages[KEY_PAGES];

/* A bare flag, because events come from inside the scheduler, where no spinlock may be taken.
 * The sender does without it, as its holder may be stopped: each count moves only after what it
 * counts has been written. */
static bool busy;
static uint64_t event_count, latest_time;
static size_t note_bytes;
static int key_count;

static void lock(void)
{
    interrupts_disable();
    for (unsigned turn = 0; atomic_test_and_set(&busy); turn++)
        cpu_relax(turn);
}

static void unlock(void)
{
    atomic_store(&busy, false);
    interrupts_restore();
}

static struct trace_event *event_at(uint64_t index)
{
    struct trace_event *page = event_pages[index % EVENT_SLOTS / EVENTS_PER_PAGE];
    return &page[index % EVENTS_PER_PAGE];
}

static struct key_slot *key_at(uint64_t index)
{
    struct key_slot *page = key_pages[index % KEY_SLOTS / KEYS_PER_PAGE];
    return &page[index % KEYS_PER_PAGE];
}

static char *note_at(size_t index)
{
    return (char *)note_pages[index / PAGE_SIZE] + index % PAGE_SIZE;
}

static bool allocate(void **pages, int count)
{
    for (int i = 0; i < count; i++) {
        if ((pages[i] = page_allocate()) == NULL)
            return false;
    }
    return true;
}

bool trace_store_init(void)
{
    return allocate(event_pages, EVENT_PAGES) && allocate(note_pages, NOTE_PAGES) &&
           allocate(key_pages, KEY_PAGES);
}

void trace_store_clear(void)
{
    lock();
    event_count = latest_time = note_bytes = key_count = 0;
    for (int i = 0; i < KEY_PAGES; i++)
        memset(key_pages[i], 0, PAGE_SIZE);
    unlock();
}

void trace_store_event(struct trace_event event, const int *gauge)
{
    lock();
    uint64_t now = clock_now() / TICK;
    event.time = latest_time = now > latest_time ? now : latest_time; /* CPUs' clocks may differ */
    event.cpu = this_cpu()->number;
    event.thread = thread_current()->id;
    if (gauge != NULL) {
        event.value = atomic_load(gauge);
        event.has_value = true;
    }
    *event_at(event_count) = event;
    atomic_store(&event_count, event_count + 1);
    unlock();
}

int trace_store_number(uint64_t key, bool *is_new)
{
    lock();
    uint64_t index = key >> 32;
    while (key_at(index)->number != 0 && key_at(index)->key != key)
        index++;
    struct key_slot *slot = key_at(index);
    *is_new = slot->number == 0 && key_count < KEY_SLOTS / 4 * 3;
    if (*is_new)
        *slot = (struct key_slot){key, ++key_count};
    int number = slot->number;
    unlock();
    return number;
}

void trace_store_note(const char *record)
{
    size_t size = strlen(record) + 1;
    lock();
    if (size <= RECORD_SIZE && note_bytes + size <= (size_t)NOTE_PAGES * PAGE_SIZE) {
        for (size_t i = 0; i < size; i++)
            *note_at(note_bytes + i) = record[i];
        atomic_store(&note_bytes, note_bytes + size);
    }
    unlock();
}

static char record[RECORD_SIZE]; /* the report's writer's own */

static void send_notes(void)
{
    size_t end = atomic_load(&note_bytes), length = 0;
    for (size_t i = 0; i < end; i++) {
        if ((record[length++] = *note_at(i)) == '\0') {
            host_send("trace note", record);
            length = 0;
        }
    }
}

/* Five bits to a character, lowest first. A sixth says that more follow. */
static char *encode_number(char *text, uint64_t number)
{
    for (; number >= 32; number /= 32)
        *text++ = (char)('0' + 32 + number % 32);
    *text++ = (char)('0' + number);
    return text;
}

static char *encode_event(char *text, const struct trace_event *event, uint64_t previous_time)
{
    int64_t value = event->value;
    uint64_t folded = value >= 0 ? 2 * value + 1 : -2 * value;
    const uint64_t fields[] = {
        event->cpu * 8 + event->kind,
        event->time - previous_time,
        event->thread,
        (uint32_t)event->other,
        event->has_value ? folded : 0,
        event->what,
        event->object,
        event->site,
    };
    size_t count = sizeof fields / sizeof *fields;
    while (count > 1 && fields[count - 1] == 0)
        count--;
    for (size_t i = 0; i < count; i++)
        text = encode_number(text, fields[i]);
    *text++ = ' ';
    return text;
}

static void send_events(uint64_t next, uint64_t end)
{
    uint64_t time = 0;
    while (next < end) {
        char *text = record;
        for (; next < end && text + EVENT_SIZE < record + RECORD_SIZE; next++) {
            text = encode_event(text, event_at(next), time);
            time = event_at(next)->time;
        }
        text[-1] = '\0';
        host_send("trace events", record);
    }
}

void trace_store_send(void)
{
    /* Each CPU may be about to write one more event, over the oldest. */
    uint64_t end = atomic_load(&event_count), kept = EVENT_SLOTS - CPU_LIMIT;
    uint64_t dropped = end > kept ? end - kept : 0;
    report_record("trace begin %d %lu", cpu_count, dropped);
    host_flush();
    send_notes();
    send_events(dropped, end);
    report_record("trace end");
}
