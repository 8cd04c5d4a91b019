/* What the tests of files share: a private folder to work in, and short ways to say things. */
#pragma once

#include "../expect.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>

/* Removes all that the current folder holds. */
static inline void empty_folder(void)
{
    DIR *folder = opendir(".");
    EXPECT(folder != NULL);
    for (struct dirent *row; (row = readdir(folder)) != NULL;) {
        if (strcmp(row->d_name, ".") == 0 || strcmp(row->d_name, "..") == 0)
            continue;
        if (chdir(row->d_name) == 0) {
            empty_folder();
            EXPECT_OK(chdir(".."));
        }
        EXPECT_OK(remove(row->d_name));
    }
    EXPECT_OK(closedir(folder));
}

/* The test goes on in a child, so that the folder is removed however it ends. */
static inline void enter_scratch(void)
{
    char scratch[] = "/tmp/baton-XXXXXX";
    EXPECT(mkdtemp(scratch) != NULL && chdir(scratch) == 0);
    umask(022);
    pid_t test = fork();
    if (test == 0)
        return;
    int status = reap(test);
    empty_folder();
    EXPECT(chdir("/") == 0 && rmdir(scratch) == 0);
    exit(status);
}

static inline int must_open(const char *path, int flags)
{
    int descriptor = open(path, flags, 0666);
    EXPECT(descriptor >= 0);
    return descriptor;
}

static inline void put(int descriptor, const char *text)
{
    EXPECT_EQUAL(write(descriptor, text, strlen(text)), strlen(text));
}

static inline void make_file(const char *path, const char *text)
{
    int descriptor = must_open(path, O_WRONLY | O_CREAT | O_TRUNC);
    put(descriptor, text);
    EXPECT_OK(close(descriptor));
}

/* Whether one read gives exactly this. */
static inline bool gives(int descriptor, const char *text)
{
    char bytes[256];
    ssize_t size = read(descriptor, bytes, sizeof bytes);
    return size == (ssize_t)strlen(text) && memcmp(bytes, text, size) == 0;
}

static inline bool holds(const char *path, const char *text)
{
    int descriptor = must_open(path, O_RDONLY);
    bool same = gives(descriptor, text);
    EXPECT_OK(close(descriptor));
    return same;
}

static inline struct stat stat_of(const char *path)
{
    struct stat status;
    EXPECT_OK(stat(path, &status));
    return status;
}

/* Starts a process, and returns once it has blocked. */
static inline pid_t spawn_blocked(thread_routine *routine, void *argument)
{
    pid_t child = spawn(routine, argument);
    WAIT_UNTIL(is_blocked(child));
    return child;
}
