/* Keeps the texts that the host watches, and sends them whenever they are new. */
#include "check/program/transcript.h"
#include "base/archive.h"
#include "base/report.h"
#include "check/engine/arena.h"
#include "check/engine/random.h"
#include "check/program/trial.h"
#include "dev/console.h"
#include "unix/files/host_files.h"
#include <stdio.h>
#include <string.h>

/* In bytes, of each text. A schedule that was cut is judged by its start. */
enum { TEXT_LIMIT = 256 * 1024, CUT_TEXT_LIMIT = 8 * 1024 };
enum { SEEN_SLOTS = 4096, RECORD_SIZE = 200 };

struct text {
    char *bytes; /* the first TEXT_LIMIT of them */
    long size;   /* of the whole, or -1 for a file that is not there */
};

static bool is_on, has_ended;
static struct member watched; /* paths, each ended by a null */
static long sent, wanted;     /* transcripts are numbered from 1 */
static uint64_t *seen;        /* one that has lost its slot is only sent again */

static struct text output, errors, file;
static int status;
static bool leaves_orphans;

void transcript_init(void)
{
    is_on = archive_find("", "watched", &watched);
    if (!is_on)
        return;
    wanted = setting_number("tell", 0);
    seen = memset(arena_keep(SEEN_SLOTS * sizeof *seen), 0, SEEN_SLOTS * sizeof *seen);
    output.bytes = arena_keep(TEXT_LIMIT);
    errors.bytes = arena_keep(TEXT_LIMIT);
    file.bytes = arena_keep(TEXT_LIMIT);
}

void transcript_reset(void)
{
    output.size = errors.size = status = 0;
    leaves_orphans = false;
}

void transcript_hear_print(int stream, const char *bytes, size_t size)
{
    struct text *text = stream == STREAM_OUTPUT ? &output : &errors;
    for (size_t i = 0; is_on && i < size; i++, text->size++) {
        if (text->size < TEXT_LIMIT)
            text->bytes[text->size] = bytes[i];
    }
}

bool transcript_hear_exit(int given)
{
    status = given;
    for (int i = FIRST_ACTOR; is_on && i < trial.actor_count; i++)
        leaves_orphans |= trial.actors[i]->thread != NULL &&
                          trial.actors[i]->pid != trial.actors[FIRST_ACTOR]->pid;
    return status == 0 || setting_exists("any_status");
}

static const struct text *text_at(const char *path)
{
    if (strcmp(path, "/dev/stdout") == 0)
        return &output;
    if (strcmp(path, "/dev/stderr") == 0)
        return &errors;
    file.size = host_files_read(path, file.bytes, TEXT_LIMIT);
    return &file;
}

static long kept_size(const struct text *text)
{
    long limit = trial.verdict == VERDICT_PASS ? TEXT_LIMIT : CUT_TEXT_LIMIT;
    return text->size < limit ? text->size : limit;
}

static const char *next_path(const char *path)
{
    path = path == NULL ? watched.data : path + strlen(path) + 1;
    return path < watched.data + watched.size ? path : NULL;
}

uint64_t transcript_identity(void)
{
    uint64_t hash = mix(mix(trial.verdict, status), 2 * trial.actor_count + leaves_orphans);
    for (const char *path = next_path(NULL); path != NULL; path = next_path(path)) {
        const struct text *text = text_at(path);
        long size = kept_size(text);
        hash = mix(hash, trial.verdict == VERDICT_PASS ? text->size : size);
        for (long i = 0; i < size; i++)
            hash = mix(hash, text->bytes[i]);
    }
    return hash;
}

/* The port is slow, so only the bytes that need it are spelled in hexadecimal. */
static void send_bytes(const char *bytes, long size)
{
    char record[RECORD_SIZE];
    int used = 0;
    for (long i = 0; i < size; i++) {
        if (bytes[i] >= ' ' && bytes[i] <= '~' && bytes[i] != '%')
            record[used++] = bytes[i];
        else
            used += snprintf(record + used, sizeof record - used, "%%%02x", (uint8_t)bytes[i]);
        if (used > RECORD_SIZE - (int)sizeof "%00" || i == size - 1) {
            report_record("bytes %.*s", used, record);
            used = 0;
        }
    }
}

static void send_text(const struct text *text)
{
    report_begin();
    report_record("text %ld", text->size);
    send_bytes(text->bytes, kept_size(text));
    report_end();
}

static void send(long number)
{
    report_begin();
    report_record("transcript %ld %d %d %d %d %ld %d", number, trial.verdict == VERDICT_PASS,
                  status, trial.actor_count - FIRST_ACTOR, recorded_plan.length, trial.spent,
                  leaves_orphans);
    report_end();
    for (const char *path = next_path(NULL); path != NULL; path = next_path(path))
        send_text(text_at(path));
}

bool transcript_offer(void)
{
    has_ended |= trial.verdict == VERDICT_PASS;
    if (!is_on || verdict_is_bug(trial.verdict) ||
        (trial.verdict == VERDICT_CUT && transcript_must_end()))
        return false;
    uint64_t identity = transcript_identity();
    if (seen[identity % SEEN_SLOTS] == identity)
        return false;
    seen[identity % SEEN_SLOTS] = identity;
    if (wanted != 0)
        return ++sent == wanted;
    send(++sent);
    return false;
}

void transcript_report(void)
{
    if (!is_on)
        return;
    send(0);
    send_text(&errors);
}

bool transcript_must_end(void)
{
    return setting_exists("must_end");
}

bool transcript_has_ended(void)
{
    return has_ended;
}
