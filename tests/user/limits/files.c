// options: -I lib --memory 32
/* Files at their limits, with bad arguments, short of memory, and all at once. Everything must come
 * back once they are removed. */
#include "../support/survival.h"

#include "../../posix/files/scratch.h"
#include "common/unix/file_abi.h"

#include <limits.h>
#include <poll.h>
#include <sys/file.h>

#define REFUSED(error, ...) EXPECT_EQUAL(system_call(__VA_ARGS__), -(error))

enum { FOLDER_SIZE = 64, CHURNERS = 4, CHURNS = 600 };

static char block[16 * PAGE];

static void *use_up_names(void *unused)
{
    char name[32];
    int count = 0;
    for (;; count++) {
        snprintf(name, sizeof name, count % FOLDER_SIZE == 0 ? "%d" : "%d/%d", count / FOLDER_SIZE,
                 count);
        if ((count % FOLDER_SIZE == 0 ? mkdir(name, 0777) : mknod(name, 0666, 0)) < 0)
            break;
    }
    EXPECT(errno == ENOSPC && count == FILE_NAME_LIMIT);
    EXPECT_ERRNO(link("0/1", "more"), ENOSPC);
    EXPECT(rename("0/1", "moved") == 0 && unlink("moved") == 0 && mkfifo("more", 0666) == 0);
    return unused;
}

static off_t fill_file(const char *path)
{
    int file = must_open(path, O_WRONLY | O_CREAT);
    off_t size = 0;
    for (ssize_t written; (written = write(file, block, sizeof block)) > 0;)
        size += written;
    EXPECT(errno == ENOSPC && stat_of(path).st_size == size && close(file) == 0);
    return size;
}

static void *use_up_space(void *unused)
{
    off_t half = (off_t)system_now().total_pages * PAGE / 2, size = fill_file("large");
    EXPECT(size > half * 9 / 10 && size < half && malloc(MEBIBYTE) != NULL);
    EXPECT(truncate("large", 0) == 0 && fill_file("again") > half * 9 / 10);
    EXPECT(unlink("large") == 0 && unlink("again") == 0 && fill_file("large") == size);

    int file = must_open("large", O_RDWR);
    EXPECT_OK(ftruncate(file, 2 * half));
    EXPECT_ERRNO(ftruncate(file, 2 * half + 1), EFBIG);
    EXPECT_ERRNO(pwrite(file, "x", 1, LONG_MAX), EFBIG);
    EXPECT_ERRNO(mmap(NULL, 2 * half, PROT_READ, MAP_SHARED, file, 0), ENOMEM);
    return unused;
}

static void *use_up_locks_and_descriptors(void *unused)
{
    int file = must_open("locked", O_RDWR | O_CREAT);
    struct flock range = {.l_type = F_WRLCK, .l_len = 3};
    while (fcntl(file, F_SETLK, &range) == 0)
        range.l_start += 4;
    EXPECT(errno == ENOLCK && range.l_start == 4L * FILE_LOCK_LIMIT);
    EXPECT_ERRNO(fcntl(file, F_SETLK, &(struct flock){F_UNLCK, SEEK_SET, 1, 1, 0}), ENOLCK);

    while (dup(file) >= 0)
        continue;
    EXPECT_ERRNO(creat("unmade", 0666), EMFILE);
    EXPECT_ERRNO(access("unmade", F_OK), ENOENT);
    return unused;
}

static void *go_too_far(void *unused)
{
    memset(block, 'n', PATH_LIMIT);
    EXPECT_ERRNO(creat(block, 0666), ENAMETOOLONG);
    block[NAME_MAX + 1] = '\0';
    EXPECT_ERRNO(mkdir(block, 0777), ENAMETOOLONG);
    for (int i = 0; i < PATH_LIMIT / NAME_MAX; i++)
        EXPECT(mkdir(block + 1, 0777) == 0 && chdir(block + 1) == 0);
    EXPECT(getcwd(NULL, 0) == NULL && errno == ENAMETOOLONG);

    EXPECT_ERRNO(rmdir("/tmp"), EBUSY);
    EXPECT_ERRNO(rmdir("/"), EBUSY);
    EXPECT_ERRNO(unlink("/dev/null"), EBUSY);
    EXPECT_ERRNO(rename("/home", "/away"), EBUSY);
    EXPECT_ERRNO(rename("..", "/away"), EBUSY);
    EXPECT_ERRNO(mknod("device", S_IFCHR, 0), EPERM);
    EXPECT_ERRNO(poll(NULL, POLL_LIMIT + 1, 0), EINVAL);
    return unused;
}

static void try_address(uintptr_t bad, int file, int folder)
{
    REFUSED(EFAULT, SYS_open, AT_FDCWD, bad, O_CREAT);
    REFUSED(EFAULT, SYS_make_node, AT_FDCWD, bad, S_IFDIR);
    REFUSED(EFAULT, SYS_unlink, AT_FDCWD, bad, 0);
    REFUSED(EFAULT, SYS_link, AT_FDCWD, "text", AT_FDCWD, bad);
    REFUSED(EFAULT, SYS_rename, AT_FDCWD, bad, AT_FDCWD, "text");
    REFUSED(EFAULT, SYS_status, AT_FDCWD, bad, block);
    REFUSED(EFAULT, SYS_status, file, NULL, bad);
    REFUSED(EFAULT, SYS_set_status, file, NULL, 0, bad);
    REFUSED(EFAULT, SYS_change_folder, AT_FDCWD, bad);
    REFUSED(EFAULT, SYS_real_path, ".", bad, PAGE);
    REFUSED(EFAULT, SYS_read_folder, folder, bad);
    REFUSED(EFAULT, SYS_tell_missing, bad);
    REFUSED(EFAULT, SYS_read_at, file, bad, 1, 0);
    REFUSED(EFAULT, SYS_write_at, file, bad, 1, 2L * PAGE);
    REFUSED(EFAULT, SYS_write, file, bad, 1);
    REFUSED(EFAULT, SYS_pipe_with_flags, bad, 0);
    REFUSED(EFAULT, SYS_lock_range, file, F_SETLK, bad);
    REFUSED(EFAULT, SYS_poll, bad, 1, DEADLINE_NOW);
}

static void *give_bad_arguments(void *unused)
{
    int file = must_open("text", O_RDWR | O_CREAT), folder = must_open(".", O_RDONLY);
    put(file, "kept");
    const uintptr_t bad[] = {8, (uintptr_t)private_memory(PAGE, PROT_NONE, 0), USER_END,
                             NOT_CANONICAL, KERNEL_ADDRESS};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        try_address(bad[i], file, folder);
    EXPECT(holds("text", "kept") && strcmp(readdir(fdopendir(folder))->d_name, ".") == 0);

    REFUSED(EBADF, SYS_open, INT_MIN, "text", 0);
    REFUSED(EINVAL, SYS_seek, file, LONG_MAX, SEEK_END);
    REFUSED(EINVAL, SYS_control, file, F_DUPFD, INT_MAX);
    REFUSED(EBADF, SYS_control, file, CONTROL_DUP_CLOEXEC, -1);
    REFUSED(EOVERFLOW, SYS_lock_range, file, F_SETLK,
            &((struct flock){F_WRLCK, SEEK_END, LONG_MAX, 0, 0}));
    REFUSED(EOVERFLOW, SYS_mmap, PAGE, PROT_READ, MAP_SHARED, file, -(long)PAGE);
    return unused;
}

static bool use_each_kind(void)
{
    int file = open("short", O_RDWR | O_CREAT, 0666);
    int fifo = mkfifo("fifo", 0666) == 0 || errno == EEXIST ? open("fifo", O_RDWR) : -1;
    bool worked = file >= 0 && fifo >= 0 && write(file, block, 2L * PAGE) == 2L * PAGE &&
                  flock(file, LOCK_EX) == 0 && write(fifo, block, 1) == 1 &&
                  system_call(SYS_mmap, PAGE, READ_WRITE, MAP_PRIVATE, file, 0) > 0;
    close(file);
    close(fifo);
    return worked;
}

static void *run_short_of_memory(void *unused)
{
    touch_own_memory();
    char *area = vast_area();
    size_t all = exhaust_memory(area), pages = all;
    while (!use_each_kind())
        EXPECT_OK(munmap(area + --pages * PAGE, PAGE));
    EXPECT(pages < all);
    return unused;
}

static void churn_once(uint64_t *random, int *file)
{
    static const char *const paths[] = {"a", "b", "d", "d/a", "d/d", "d/d/../b", "d/d/d"};
    const char *path = paths[random_below(random, COUNT_OF(paths))];
    const char *other = paths[random_below(random, COUNT_OF(paths))];
    long size = random_below(random, 4L * PAGE), way = random_below(random, 12), mapping;
    if (way < 2) {
        close(*file);
        *file = open(path, O_RDWR | O_CREAT | O_NONBLOCK | (way == 0 ? O_TRUNC : 0), 0666);
    } else if (way < 4) {
        system_call(SYS_make_node, AT_FDCWD, path, way == 2 ? S_IFDIR : S_IFIFO);
    } else if (way < 6) {
        system_call(way == 4 ? SYS_rename : SYS_link, AT_FDCWD, path, AT_FDCWD, other);
    } else if (way < 8) {
        remove(path);
    } else if (way == 8) {
        flock(*file, LOCK_EX);
    } else if (way == 9) {
        system_call(SYS_resize, *file, size);
    } else if ((mapping = system_call(SYS_mmap, 4 * PAGE, READ_WRITE, MAP_SHARED, *file, 0)) > 0) {
        system_call(SYS_write_at, *file, mapping, 4 * PAGE, size);
        system_call(SYS_read_at, *file, mapping + size, PAGE, 0);
        system_call(SYS_munmap, mapping + PAGE, 3 * PAGE);
    }
}

static void *churn(void *seed)
{
    uint64_t random = (uint64_t)seed;
    for (int i = 0, file = -1; i < CHURNS; i++)
        churn_once(&random, &file);
    return NULL;
}

static void *churn_together(void *unused)
{
    pid_t children[CHURNERS];
    for (long i = 0; i < CHURNERS; i++)
        children[i] = spawn(churn, (void *)i);
    for (int i = 0; i < CHURNERS; i++)
        EXPECT_OK(reap(children[i]));
    return unused;
}

ROUTINE(clear_away, (empty_folder(), 0))

int main(void)
{
    static thread_routine *const parts[] = {
        use_up_names,  use_up_space,       use_up_locks_and_descriptors,
        go_too_far,    give_bad_arguments, run_short_of_memory,
        churn_together};
    struct system_info before = starting_counts();
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        EXPECT_OK(reap(spawn_in_job(0, parts[i], NULL)));
        EXPECT_OK(reap(spawn(clear_away, NULL)));
        expect_no_leak(before);
    }
}
