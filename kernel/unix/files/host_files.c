/* Takes files from the boot archive, and sends records about files. */
#include "unix/files/host_files.h"
#include "base/archive.h"
#include "base/host.h"
#include "base/panic.h"
#include "base/power.h"
#include "base/report.h"
#include "unix/files/kinds.h"
#include "unix/memory/shared_memory.h"
#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { MISSING_LIMIT = 32, PIECE = 1024 };

/* Guarded by files_lock. They are too large for a kernel stack to hold in comfort. */
static char path[PATH_LIMIT];
static char record[2 * PATH_LIMIT + 32];

static long load(struct place *place, struct member member)
{
    const char *end = member.size > 0 ? memchr(member.data, '\0', member.size) : NULL;
    if (end == NULL || end == member.data)
        return -EINVAL;
    if (strlcpy(place->path, member.data + 1, sizeof place->path) >= sizeof place->path)
        return -ENAMETOOLONG;
    mode_t type = member.data[0] == 'd' ? S_IFDIR : S_IFREG;
    long result = path_follow(place, start_folder, PATH_MAKE_FOLDERS);
    if (result == 0 && place->node == NULL)
        result = node_create(place->folder, place->name, type, &place->node);
    if (result != 0)
        return result;
    ASSERT(place->node != NULL);
    if ((place->node->mode & S_IFMT) != type)
        return -EEXIST;
    if (type == S_IFREG) {
        place->node->given = end + 1;
        place->node->given_size = member.data + member.size - (end + 1);
    }
    return 0;
}

void host_files_load(void)
{
    struct archive_cursor cursor = {0};
    struct place place = {0};
    for (struct member member; archive_next(&cursor, &member);) {
        long result = strcmp(member.name, "file") == 0 ? load(&place, member) : 0;
        if (result == 0)
            continue;
        report_clean(place.path);
        if (result == -ENOSPC)
            report_line("The files do not fit: there may be %d, if memory allows.",
                        FILE_NAME_LIMIT);
        else
            report_line("Cannot copy in %.200s: %s.", place.path,
                        result == -ENAMETOOLONG ? "its path is too long"
                                                : "something else has that name");
        power_finish("error", 0);
    }
}

static void send(const char *kind)
{
    report_begin();
    host_send(kind, record);
    report_end();
}

/* Starts a record with `path`, made relative if it lies below the start folder. */
static void encode_path(void)
{
    static const char start[] = "/home/student/";
    const char *shown = path + (strncmp(path, start, strlen(start)) == 0 ? strlen(start) : 0);
    report_encode_bytes(record, shown, strlen(shown));
}

static bool is_first_miss(void)
{
    static uintptr_t told[MISSING_LIMIT];
    static int count;
    uintptr_t hash = entry_key(root_folder, record);
    for (int i = 0; i < count; i++) {
        if (told[i] == hash)
            return false;
    }
    if (count == MISSING_LIMIT)
        return false;
    told[count++] = hash;
    return true;
}

void host_files_note_missing(const struct place *place, bool is_program)
{
    if (!host_is_present() || place->path[0] == '\0')
        return;
    if (place->path[0] == '/' || place->start == start_folder)
        report_encode_bytes(record, place->path, strlen(place->path));
    else if (path_spell(place->start, place->path, path) == 0)
        encode_path();
    else
        return;
    if (is_first_miss())
        send(is_program ? "file unknown" : "file missing");
}

/* A piece lies within one page. Returns its size. */
static size_t read_piece(const struct node *node, size_t offset, size_t end, char *piece)
{
    size_t count = end - offset < PIECE ? end - offset : PIECE;
    char *page = node->memory != NULL ? shared_memory_page_if_any(node->memory, offset) : NULL;
    if (page != NULL) {
        memcpy(piece, page + offset % PAGE_SIZE, count);
        page_release(page);
    } else if (node->memory == NULL) {
        memcpy(piece, node->given + offset, count);
    } else {
        memset(piece, 0, count);
    }
    return count;
}

long host_files_read(const char *name, char *buffer, size_t capacity)
{
    struct place place = {0};
    long size = -1;
    strlcpy(place.path, name, sizeof place.path);
    mutex_acquire(&files_lock, WAIT_FOREVER);
    if (path_follow(&place, start_folder, PATH_FOLLOW) == 0 && place.node != NULL &&
        S_ISREG(place.node->mode)) {
        size = (long)regular_size(place.node);
        size_t end = (size_t)size < capacity ? (size_t)size : capacity;
        for (size_t done = 0; done < end; done += PIECE)
            read_piece(place.node, done, end, buffer + done);
    }
    mutex_release(&files_lock);
    return size;
}

static void send_bytes(const struct node *node, size_t size)
{
    static char piece[PIECE];
    for (size_t done = 0; done < size; done += PIECE) {
        report_encode_bytes(record, piece, read_piece(node, done, size, piece));
        send("file data");
    }
}

static void send_entry(const struct entry *entry, bool with_bytes)
{
    if (path_spell(entry->folder, entry->name, path) < 0) {
        report_line("The path of \"%s\" is too long to be told.", entry->node->short_name);
        return;
    }
    encode_path();
    if (S_ISDIR(entry->node->mode)) {
        send("file folder");
        return;
    }
    size_t size = regular_size(entry->node), length = strlen(record);
    snprintf(record + length, sizeof record - length, " %zu", size);
    send("file wrote");
    if (with_bytes)
        send_bytes(entry->node, size);
}

void host_files_send(void)
{
    if (!host_is_present())
        return;
    bool with_bytes = setting_number("out", 0) == 1;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    list_for_each (folder, &all_nodes, struct node, link) {
        if (!S_ISDIR(folder->mode))
            continue;
        list_for_each (entry, &folder->entries, struct entry, link) {
            mode_t mode = entry->node->mode;
            if (entry->node->is_written && (S_ISREG(mode) || S_ISDIR(mode)))
                send_entry(entry, with_bytes);
        }
    }
    mutex_release(&files_lock);
}
