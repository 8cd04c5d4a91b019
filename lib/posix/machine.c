/* What a program can learn of the machine: its names, its memory, its age, and some noise. */
#include "posix/clocks.h"
#include "posix/pages.h"

#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>
#include <unistd.h>

enum { ENTROPY_LIMIT = 256 };

static const struct utsname names = {"Baton", "baton", "unknown", "unknown", "x86_64", "(none)"};

PUBLIC int uname(struct utsname *copy)
{
    *copy = names;
    return 0;
}

PUBLIC int gethostname(char *name, size_t capacity)
{
    size_t size = strlen(names.nodename) + 1;
    memcpy(name, names.nodename, size < capacity ? size : capacity);
    return status_of(size <= capacity ? 0 : ENAMETOOLONG);
}

static struct system_info ask_kernel(void)
{
    struct system_info info = {0};
    system_call(SYS_system_info, &info);
    return info;
}

PUBLIC int sysinfo(struct sysinfo *answer)
{
    struct system_info info = ask_kernel();
    *answer = (struct sysinfo){
        .uptime = since_boot() / SECOND,
        .totalram = info.total_pages * PAGE_SIZE,
        .freeram = info.free_pages * PAGE_SIZE,
        .procs = (unsigned short)info.threads,
        .mem_unit = 1,
    };
    return 0;
}

PUBLIC long get_phys_pages(void)
{
    return (long)ask_kernel().total_pages;
}

PUBLIC long get_avphys_pages(void)
{
    return (long)ask_kernel().free_pages;
}

/* Under the checker the clock is the same in each run of a schedule, and so are these bytes. */
static void fill_with_noise(uint8_t *bytes, size_t size)
{
    static uint64_t calls;
    uint64_t state = (uint64_t)since_1970() ^ (uint64_t)system_call(SYS_getpid) << 32 ^
                     __atomic_add_fetch(&calls, 1, __ATOMIC_RELAXED) << 48;
    for (size_t i = 0; i < size; i++) {
        state = (state ^ state >> 29) * 6364136223846793005 + 1;
        bytes[i] = (uint8_t)(state >> 56);
    }
}

PUBLIC ssize_t getrandom(void *bytes, size_t size, unsigned flags)
{
    if (flags & ~(GRND_NONBLOCK | GRND_RANDOM))
        return status_of(EINVAL);
    fill_with_noise(bytes, size);
    return (ssize_t)size;
}

PUBLIC int getentropy(void *bytes, size_t size)
{
    if (size > ENTROPY_LIMIT)
        return status_of(EIO);
    fill_with_noise(bytes, size);
    return 0;
}

static uint32_t draw(void)
{
    uint32_t value;
    fill_with_noise((uint8_t *)&value, sizeof value);
    return value;
}

PUBLIC uint32_t arc4random(void)
{
    return draw();
}

PUBLIC uint32_t arc4random_uniform(uint32_t bound)
{
    return (uint32_t)((uint64_t)draw() * bound >> 32);
}
