/* The files in /dev. */
#include "base/archive.h"
#include "base/clock.h"
#include "base/panic.h"
#include "dev/console.h"
#include "mem/user_memory.h"
#include "proc/process.h"
#include "unix/files/kinds.h"
#include "unix/files/offset.h"

enum { PIECE_WORDS = 32 };

struct device {
    const char *name;
    enum { NOTHING, ZEROS, FULL, RANDOM, TERMINAL, DESCRIPTOR } kind;
    int descriptor;
};

static const struct device devices[] = {
    {"null", NOTHING, 0},     {"zero", ZEROS, 0},        {"full", FULL, 0},
    {"random", RANDOM, 0},    {"urandom", RANDOM, 0},    {"tty", TERMINAL, 0},
    {"stdin", DESCRIPTOR, 0}, {"stdout", DESCRIPTOR, 1}, {"stderr", DESCRIPTOR, 2}};

static uint64_t seed;
static uint64_t random_state; /* guarded by file_offset_lock */

void devices_create(struct node *folder)
{
    for (size_t i = 0; i < sizeof devices / sizeof *devices; i++) {
        struct node *node = NULL;
        node_create(folder, devices[i].name, S_IFCHR, &node);
        ASSERT(node != NULL);
        node->device = &devices[i];
    }
    seed = setting_exists("check") ? 0 : clock_boot_date + clock_hardware();
}

void devices_reset(void)
{
    random_state = seed;
}

bool device_stands_for(const struct node *node, struct file **file)
{
    if (node->device->kind == TERMINAL)
        *file = file_console(STREAM_OUTPUT);
    else if (node->device->kind == DESCRIPTOR)
        *file = descriptor_get(&process_current()->descriptors, node->device->descriptor);
    else
        return false;
    return true;
}

/* SplitMix64: well mixed, but no secret. */
static uint64_t next_random(void)
{
    uint64_t value = random_state += 0x9e3779b97f4a7c15;
    value = (value ^ value >> 30) * 0xbf58476d1ce4e5b9;
    value = (value ^ value >> 27) * 0x94d049bb133111eb;
    return value ^ value >> 31;
}

static const struct device *begin_use(const struct file *file)
{
    const struct node *node = file->private;
    node_use(node); /* a fixed node keeps its name, so this needs no lock */
    return node->device;
}

static long read_at(struct file *file, size_t offset, user_address buffer, size_t size)
{
    (void)offset;
    const struct device *device = begin_use(file);
    uint64_t piece[PIECE_WORDS] = {0};
    size_t done = 0;
    while (device->kind != NOTHING && done < size) {
        size_t count = size - done < sizeof piece ? size - done : sizeof piece;
        for (size_t i = 0; device->kind == RANDOM && i * sizeof *piece < count; i++)
            piece[i] = next_random();
        if (!copy_to_user(buffer + done, piece, count))
            return done > 0 ? (long)done : -EFAULT;
        done += count;
    }
    return (long)done;
}

static long write_at(struct file *file, size_t offset, user_address buffer, size_t size)
{
    (void)offset, (void)buffer;
    return begin_use(file)->kind == FULL ? -ENOSPC : (long)size;
}

static size_t size_of(struct file *file)
{
    (void)file;
    return 0;
}

static long map(struct file *file, size_t size, int protection, enum region_kind kind,
                size_t offset)
{
    (void)offset;
    const struct node *node = file->private;
    if (node->device->kind != ZEROS)
        return -ENODEV;
    return address_space_map_fresh(thread_current()->user->space, size, protection, kind);
}

const struct file_operations device_operations = {.read = file_read_at_offset,
                                                  .write = file_write_at_offset,
                                                  .read_at = read_at,
                                                  .write_at = write_at,
                                                  .size = size_of,
                                                  .map = map,
                                                  .status = node_file_status,
                                                  .close = node_file_close};
