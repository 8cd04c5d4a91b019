/* Notes each thread, site, object and piece of output the first time that a trace meets it. */
#include "debug/trace_names.h"
#include "arch/atomic.h"
#include "base/report.h"
#include "debug/backtrace.h"
#include "debug/snapshot.h"
#include "debug/trace_store.h"
#include "debug/wait_graph.h"
#include "mem/user_memory.h"
#include "proc/process.h"
#include <stdio.h>
#include <string.h>

/* The channel to the host is slow, so the bulky notes are rationed. */
enum { SNAPSHOT_LIMIT = 64, SNAPSHOT_BYTES = 256 * 1024, OUTPUT_LIMIT = 2000, OUTPUT_SIZE = 160 };
enum { SITE_DEPTH = 10, QUEUE_TEXT_SIZE = 128, NOTE_SIZE = 2 * OUTPUT_SIZE + 128 };
enum key_kind {
    KEY_THREAD = 1,
    KEY_SITE,
    KEY_QUEUE,
    KEY_OBJECT,
    KEY_MEMORY,
    KEY_OUTPUT,
    KEY_THING
};

static int snapshots, outputs;
static size_t snapshot_bytes;

void trace_names_clear(void)
{
    snapshots = outputs = 0;
    snapshot_bytes = 0;
}

/* A key is a hash, wide enough that two things will not share one. */
static uint64_t mix(uint64_t key, uint64_t word)
{
    key = (key ^ word) * 0x9e3779b97f4a7c15;
    return key ^ key >> 29;
}

static uint64_t start_key(enum key_kind kind)
{
    return mix(0, kind);
}

static uint64_t mix_text(uint64_t key, const char *text)
{
    while (text != NULL && *text != '\0')
        key = mix(key, *text++);
    return key;
}

static const char *program_of(const struct thread *thread)
{
    return thread_space(thread) != NULL ? thread->user->process->program : "";
}

void trace_name_thread(const struct thread *thread)
{
    bool is_new, is_leaving = thread->user != NULL && thread_space(thread) == NULL;
    if (thread->job == NULL || is_leaving)
        return;
    trace_store_number(mix_text(mix(start_key(KEY_THREAD), thread->id), thread->name), &is_new);
    if (!is_new)
        return;
    char note[NOTE_SIZE];
    snprintf(note, sizeof note, "thread %d %d 0x%lx %s", thread->id, thread->pid,
             thread->user != NULL ? thread->user->routine : 0,
             thread_space(thread) != NULL ? program_of(thread) : thread->name);
    report_clean(note);
    trace_store_note(note);
}

int trace_name_site(void)
{
    const struct thread *self = thread_current();
    struct backtrace trace;
    if (thread_space(self) != NULL)
        backtrace_user(&trace, self);
    else
        backtrace_kernel(&trace, (uintptr_t)__builtin_frame_address(0));
    if (thread_space(self) != NULL && trace.depth > SITE_DEPTH)
        trace.depth = SITE_DEPTH;

    uint64_t key = mix_text(start_key(KEY_SITE), program_of(self));
    for (int i = 0; i < trace.depth; i++)
        key = mix(key, trace.code[i]);
    bool is_new;
    int number = trace_store_number(key, &is_new);
    if (is_new) {
        char mark[SITE_MARK_SIZE], note[SITE_MARK_SIZE + 24];
        backtrace_mark(&trace, mark);
        snprintf(note, sizeof note, "site %d %s", number, mark);
        trace_store_note(note);
    }
    return number;
}

/* Keeps the note "KIND NUMBER TEXT" for a key that is new. */
static int note_text(const char *kind, uint64_t key, const char *text)
{
    bool is_new;
    int number = trace_store_number(mix_text(key, text), &is_new);
    if (is_new) {
        char note[NOTE_SIZE];
        snprintf(note, sizeof note, "%s %d %s", kind, number, text);
        report_clean(note);
        trace_store_note(note);
    }
    return number;
}

int trace_name_phrase(const char *phrase)
{
    return note_text("queue", start_key(KEY_QUEUE), phrase);
}

int trace_name_queue(const struct wait_queue *queue, bool of_program)
{
    char text[QUEUE_TEXT_SIZE];
    if (!of_program)
        wait_graph_name_queue(thread_current(), queue, text, sizeof text);
    return trace_name_phrase(of_program ? queue->kind->name : text);
}

int trace_name_thing(uintptr_t key, const char *name)
{
    return note_text("thing", mix(start_key(KEY_THING), key), name);
}

static int number_object(user_address address, const void *object, enum object_kind kind,
                         bool *is_new)
{
    uint64_t key = mix(mix(start_key(KEY_OBJECT), thread_current()->pid), kind);
    return trace_store_number(mix(mix(key, address), (uintptr_t)object), is_new);
}

static bool is_shared(const struct address_space *space, user_address address)
{
    list_for_each (region, &space->regions, struct region, link) {
        if (region->start <= address && address < region->end)
            return region->kind == REGION_SHARED;
    }
    return false;
}

static void keep_snapshot_record(const char *record)
{
    snapshot_bytes += strlen(record);
    trace_store_note(record);
}

/* The variables that lead to an object are gone by the end of the run, so they are noted now. */
static void note_object(int number, user_address address, const void *object, enum object_kind kind)
{
    const struct thread *self = thread_current();
    mutex_acquire(&self->user->space->lock, WAIT_FOREVER);
    bool shared = is_shared(self->user->space, address), is_first = true;
    if (shared)
        trace_store_number(mix(start_key(KEY_MEMORY), (uintptr_t)object), &is_first);

    report_begin();
    report_divert(keep_snapshot_record);
    if (is_first && snapshots++ < SNAPSHOT_LIMIT && snapshot_bytes < SNAPSHOT_BYTES)
        snapshot_variables(self, true);
    report_record("object %d %d %d 0x%lx 0x%lx", number, kind, self->pid, address,
                  shared ? to_physical(object) : 0);
    report_divert(NULL);
    report_end();
    mutex_release(&self->user->space->lock);
}

int trace_name_object(user_address address, enum object_kind kind, uint32_t *state)
{
    const struct sync_object *object =
        address % _Alignof(struct sync_object) == 0
            ? address_space_pin(thread_current()->user->space, address)
            : NULL;
    if (object == NULL)
        return 0;
    bool is_new;
    int number = number_object(address, object, kind, &is_new);
    if (is_new)
        note_object(number, address, object, kind);
    *state = atomic_load(&object->state);
    page_release(object);
    return number;
}

int trace_name_use(const struct object_use *use)
{
    bool is_new;
    return number_object(use->address, use->object->word, use->object->kind, &is_new);
}

int trace_name_output(user_address buffer, size_t size)
{
    uint8_t bytes[OUTPUT_SIZE];
    char digits[2 * OUTPUT_SIZE + 1], note[NOTE_SIZE];
    size = size < sizeof bytes ? size : sizeof bytes;
    if (atomic_load(&outputs) >= OUTPUT_LIMIT || !copy_from_user(bytes, buffer, size))
        return 0;
    report_encode_bytes(digits, bytes, size);

    bool is_new;
    int number = trace_store_number(mix_text(start_key(KEY_OUTPUT), digits), &is_new);
    if (is_new) {
        atomic_fetch_and_add(&outputs, 1);
        snprintf(note, sizeof note, "output %d %s", number, digits);
        trace_store_note(note);
    }
    return number;
}
