/* The files that programs expect of any Linux machine: in /etc, /proc and /bin. */
#include "../expect.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/msg.h>
#include <sys/sem.h>
#include <sys/shm.h>
#include <sys/stat.h>

/* Returns what follows `start` in the first line that begins so, but for blanks; or null. */
static const char *line_of(const char *path, const char *start)
{
    static char line[1024];
    const char *found = NULL;
    FILE *file = fopen(path, "r");
    EXPECT(file != NULL);
    while (found == NULL && fgets(line, sizeof line, file) != NULL) {
        const char *text = line + strspn(line, " ");
        if (strncmp(text, start, strlen(start)) == 0)
            found = text + strlen(start);
    }
    fclose(file);
    return found;
}

static void expect_listed(const char *path, int id, int mode, int size)
{
    char start[32];
    int found_mode, found_size;
    snprintf(start, sizeof start, "0 %10d ", id);
    EXPECT(line_of(path, "key ") != NULL && line_of(path, start) != NULL);
    EXPECT_EQUAL(sscanf(line_of(path, start), "%o %d", &found_mode, &found_size), 2);
    EXPECT(found_mode == mode && found_size == size);
}

static void system_v_objects(void)
{
    char start[32];
    int set = semget(IPC_PRIVATE, 3, 0640), queue = msgget(IPC_PRIVATE, 0600);
    int segment = shmget(IPC_PRIVATE, 123, 0644);
    EXPECT_OK(msgsnd(queue, (long[]){1, 0}, 5, 0));
    expect_listed("/proc/sysvipc/sem", set, 0640, 3);
    expect_listed("/proc/sysvipc/msg", queue, 0600, 5);
    expect_listed("/proc/sysvipc/shm", segment, 0644, 123);
    EXPECT_OK(semctl(set, 0, IPC_RMID) | msgctl(queue, IPC_RMID, 0) | shmctl(segment, IPC_RMID, 0));
    snprintf(start, sizeof start, "0 %10d ", set);
    EXPECT(line_of("/proc/sysvipc/sem", start) == NULL);
}

ROUTINE(pauses, pause())

static void processes(void)
{
    char path[32], state;
    int parent;
    pid_t child = spawn(pauses, NULL);
    WAIT_UNTIL(is_blocked(child));
    snprintf(path, sizeof path, "/proc/%d/stat", child);
    EXPECT_EQUAL(sscanf(line_of(path, ""), "%*d (%*[^)]) %c %d", &state, &parent), 2);
    EXPECT(state == 'S' && parent == getpid());
    kill(child, SIGKILL);
    reap(child);
    WAIT_UNTIL(fopen(path, "r") == NULL); /* its last thread may still be on its way out */
    EXPECT_EQUAL(errno, ENOENT);

    pthread_t thread = start_blocked(pauses, NULL);
    EXPECT_EQUAL(atoi(line_of("/proc/self/status", "Pid:")), getpid());
    EXPECT_EQUAL(atoi(line_of("/proc/self/status", "Threads:")), 2);
    expect_cancelled(thread);
}

static void expect_mapped(const void *address, const char *expected)
{
    FILE *maps = fopen("/proc/self/maps", "r");
    EXPECT(maps != NULL);
    unsigned long start = 0, end = 0;
    char rights[5];
    while (end <= (unsigned long)address)
        EXPECT_EQUAL(fscanf(maps, "%lx-%lx %4s%*[^\n]", &start, &end, rights), 3);
    EXPECT(start <= (unsigned long)address && strcmp(rights, expected) == 0);
    fclose(maps);
}

int main(void)
{
    struct stat status;
    EXPECT(line_of("/proc/cpuinfo", "processor") != NULL); /* before any file has changed */
    EXPECT(atol(line_of("/proc/meminfo", "MemTotal:")) >
           atol(line_of("/proc/meminfo", "MemFree:")));
    EXPECT(close(open("/proc/uptime", O_RDONLY)) == 0);
    EXPECT_ERRNO(open("/proc/none", O_RDONLY), ENOENT);
    EXPECT(line_of("/etc/passwd", "root:x:0:0:") != NULL && line_of("/etc/group", "root:") != NULL);
    system_v_objects();
    processes();
    expect_mapped(&status, "rw-p");
    expect_mapped("a constant", "r--p");
    expect_mapped(mmap(NULL, 1, PROT_READ, MAP_SHARED | MAP_ANONYMOUS, -1, 0), "r--s");

    EXPECT(stat("/bin/sh", &status) == 0 && S_ISREG(status.st_mode));
    EXPECT_OK(access("/usr/bin/env", X_OK));
    EXPECT_ERRNO(access("/bin/no such program", X_OK), ENOENT);
    EXPECT_ERRNO(access("sort", F_OK), ENOENT);
    EXPECT(getenv("HOME") != NULL && getenv("PATH") != NULL);
}
