/* The files of Linux's /proc that coursework reads. The kernel has no such folder: opening one of
 * them writes its text to a file that has no name. */
#include "common/unix/ipc_abi.h"
#include "posix/clocks.h"
#include "posix/file.h"
#include "posix/pages.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { TICK = SECOND / 100, STAT_FIELDS_LEFT = 32 };
enum { REGION_LIMIT = 4096 };
enum { SPARE_ROWS = 64 }; /* for threads that start between counting and listing */

static __attribute__((format(printf, 2, 3))) void print(int file, const char *format, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    system_call(SYS_write, file, text, strlen(text));
}

/* System V objects. */

static void print_object(int file, enum ipc_kind kind, long id, const struct ipc_status *status)
{
    const struct ipc_perm *owner = &status->owner;
    print(file, "%10d %10ld  %4o ", owner->__key, id, owner->mode);
    if (kind == IPC_SEMAPHORES)
        print(file, "%10zu ", status->size);
    else if (kind == IPC_MESSAGES)
        print(file, "%10zu %10zu %5d %5d ", status->bytes, status->count, status->pids[0],
              status->pids[1]);
    else
        print(file, "%10zu %5d %5d %6zu ", status->size, status->creator,
              status->pids[status->times[1] > status->times[0]], status->count);
    print(file, "%5u %5u %5u %5u %10ld ", owner->uid, owner->gid, owner->cuid, owner->cgid,
          status->times[0]);
    if (kind != IPC_SEMAPHORES)
        print(file, "%10ld ", status->times[1]);
    print(file, "%10ld\n", status->changed);
}

static void print_objects(int file, enum ipc_kind kind, const char *heading)
{
    struct ipc_status status = {0};
    print(file, "       key      %s\n", heading);
    for (long id = 0; (id = system_call(SYS_ipc_next, kind, id)) > 0;) {
        if (system_call(SYS_ipc_status, kind, id, &status) == 0)
            print_object(file, kind, id, &status);
    }
}

/* The machine. */

static struct system_info machine(void)
{
    struct system_info info = {0};
    system_call(SYS_system_info, &info);
    return info;
}

static void print_memory(int file)
{
    struct system_info info = machine();
    size_t unused = info.free_pages * PAGE_SIZE / 1024;
    print(file, "MemTotal:       %8zu kB\nMemFree:        %8zu kB\nMemAvailable:   %8zu kB\n",
          info.total_pages * PAGE_SIZE / 1024, unused, unused);
}

static void print_processors(int file)
{
    for (int cpu = 0, count = machine().cpus; cpu < count; cpu++)
        print(file, "processor\t: %d\nmodel name\t: x86-64\ncpu cores\t: %d\n\n", cpu, count);
}

/* One process. */

struct summary {
    struct thread_info first; /* its oldest thread */
    int threads;
    uint64_t cpu_time;
};

static struct summary summarize(long pid)
{
    struct summary summary = {0};
    int capacity = machine().threads + SPARE_ROWS;
    struct thread_info *rows = calloc(capacity, sizeof *rows);
    for (long i = rows ? system_call(SYS_list_threads, rows, capacity) - 1 : -1; i >= 0; i--) {
        if (rows[i].pid != pid || pid == 0)
            continue;
        if (summary.threads++ == 0 || rows[i].id < summary.first.id)
            summary.first = rows[i];
        summary.cpu_time += rows[i].cpu_time;
    }
    free(rows);
    return summary;
}

static void print_regions(int file)
{
    struct region_info *rows = calloc(REGION_LIMIT, sizeof *rows);
    long count = rows ? system_call(SYS_list_regions, rows, REGION_LIMIT) : 0;
    user_address stack = (user_address)__builtin_frame_address(0);
    for (long i = 0; i < count; i++) {
        const struct region_info *row = &rows[i];
        print(file, "%08lx-%08lx %c%c%c%c 00000000 00:00 0 %s\n", row->start, row->end,
              row->protection & PROT_READ ? 'r' : '-', row->protection & PROT_WRITE ? 'w' : '-',
              row->protection & PROT_EXEC ? 'x' : '-', row->is_shared ? 's' : 'p',
              row->start <= stack && stack < row->end ? "[stack]" : "");
    }
    free(rows);
}

static bool print_process(int file, long pid, const char *name)
{
    struct summary process = summarize(pid);
    const struct thread_info *first = &process.first;
    const char *state = first->state == THREAD_BLOCKED ? "S (sleeping)" : "R (running)";
    long group = system_call(SYS_group_get, pid);
    if (process.threads == 0)
        return false;
    if (strcmp(name, "/status") == 0) {
        print(file, "Name:\t%s\nState:\t%s\nTgid:\t%ld\nPid:\t%ld\nPPid:\t%d\nThreads:\t%d\n",
              first->name, state, pid, pid, first->parent, process.threads);
    } else if (strcmp(name, "/stat") == 0) {
        print(file, "%ld (%s) %c %d %ld %ld 0 -1 0 0 0 0 0 %lu 0 0 0 20 0 %d", pid, first->name,
              *state, first->parent, group, group, process.cpu_time / TICK, process.threads);
        for (int i = 1; i <= STAT_FIELDS_LEFT; i++)
            print(file, i < STAT_FIELDS_LEFT ? " 0" : " 0\n");
    } else if (strcmp(name, "/comm") == 0) {
        print(file, "%s\n", first->name);
    } else if (strcmp(name, "/maps") == 0 && pid == system_call(SYS_getpid)) {
        print_regions(file);
    } else {
        return false;
    }
    return true;
}

static bool print_named(int file, const char *name)
{
    char *rest;
    long pid = strtol(name, &rest, 10);
    if (rest != name)
        return print_process(file, pid, rest);
    if (strncmp(name, "self/", strlen("self/")) == 0)
        return print_process(file, system_call(SYS_getpid), strchr(name, '/'));

    if (strcmp(name, "sysvipc/sem") == 0)
        print_objects(file, IPC_SEMAPHORES,
                      "semid perms      nsems   uid   gid  cuid  cgid      otime      ctime");
    else if (strcmp(name, "sysvipc/msg") == 0)
        print_objects(file, IPC_MESSAGES,
                      "msqid perms     cbytes       qnum lspid lrpid   uid   gid  cuid  cgid"
                      "      stime      rtime      ctime");
    else if (strcmp(name, "sysvipc/shm") == 0)
        print_objects(file, IPC_SEGMENT,
                      "shmid perms       size  cpid  lpid nattch   uid   gid  cuid  cgid"
                      "      atime      dtime      ctime");
    else if (strcmp(name, "meminfo") == 0)
        print_memory(file);
    else if (strcmp(name, "cpuinfo") == 0)
        print_processors(file);
    else if (strcmp(name, "uptime") == 0)
        print(file, "%.2f 0.00\n", (double)since_boot() / SECOND);
    else
        return false;
    return true;
}

long __baton_open_proc_file(const char *path, int flags)
{
    if (!is_in_proc(path) || (flags & (O_ACCMODE | O_DIRECTORY)) != O_RDONLY)
        return -ENOENT;
    int file = __baton_open_nameless();
    if (file < 0)
        return -errno;
    if (!print_named(file, path + strlen(PROC_FOLDER))) {
        system_call(SYS_close, file);
        return -ENOENT;
    }
    system_call(SYS_seek, file, 0, SEEK_SET);
    system_call(SYS_control, file, F_SETFD, flags & O_CLOEXEC ? FD_CLOEXEC : 0);
    return file;
}
