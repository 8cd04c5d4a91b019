// Names: links, renaming, folders, what stat tells, and temporary files.
#include "scratch.h"

#include <limits.h>
#include <utime.h>

static void test_links(void)
{
    make_file("a", "first");
    EXPECT(link("a", "b") == 0 && stat_of("a").st_ino == stat_of("b").st_ino);
    EXPECT(stat_of("a").st_nlink == 2 && stat_of("a").st_ino != stat_of(".").st_ino);
    EXPECT_ERRNO(link("a", "b"), EEXIST);
    EXPECT_ERRNO(link("none", "c"), ENOENT);
    EXPECT_ERRNO(link(".", "c"), EPERM);
    EXPECT(rename("a", "b") == 0 && stat_of("a").st_nlink == 2);

    int file = must_open("a", O_RDWR);
    make_file("c", "second");
    EXPECT(unlink("a") == 0 && rename("c", "b") == 0 && holds("b", "second"));
    EXPECT_ERRNO(access("c", F_OK), ENOENT);
    EXPECT_ERRNO(unlink("a"), ENOENT);
    struct stat status;
    EXPECT(fstat(file, &status) == 0 && status.st_nlink == 0 && status.st_size == 5);
    EXPECT(gives(file, "first"));
}

static void test_folders(void)
{
    EXPECT(mkdir("d", 0777) == 0 && mkdir("d/e/", 0777) == 0 && mkdir("empty", 0777) == 0);
    make_file("d//e/../f", "inside");
    EXPECT_ERRNO(mkdir("d", 0777), EEXIST);
    EXPECT_ERRNO(mkdir("x/y", 0777), ENOENT);
    EXPECT_ERRNO(rmdir("d"), ENOTEMPTY);
    EXPECT_ERRNO(rmdir("d/f"), ENOTDIR);
    EXPECT_ERRNO(rmdir("empty/."), EINVAL);
    EXPECT_ERRNO(unlink("d"), EISDIR);
    EXPECT_ERRNO(chdir("d/f"), ENOTDIR);
    EXPECT_ERRNO(rename("d", "d/e/g"), EINVAL);
    EXPECT_ERRNO(rename("d/f", "empty"), EISDIR);
    EXPECT_ERRNO(rename("empty", "d/f"), ENOTDIR);
    EXPECT_ERRNO(rename("empty", "d"), ENOTEMPTY);

    int folder = must_open("d", O_RDONLY | O_DIRECTORY);
    EXPECT_ERRNO(read(folder, &(char){0}, 1), EISDIR);
    EXPECT(rename("d", "empty") == 0 && gives(openat(folder, "f", O_RDONLY), "inside"));
    EXPECT_ERRNO(openat(99, "f", O_RDONLY), EBADF);
    EXPECT_ERRNO(openat(must_open("b", O_RDONLY), "f", O_RDONLY), ENOTDIR);
}

ROUTINE(wander, chdir("/"))

static void test_current_folder(void)
{
    char *home = getcwd(NULL, 0), path[PATH_MAX], expected[PATH_MAX];
    snprintf(expected, sizeof expected, "%s/empty/e", home);
    EXPECT(chdir("empty/e") == 0 && reap(spawn(wander, NULL)) == 0);
    EXPECT_OK(strcmp(getcwd(path, sizeof path), expected));
    EXPECT(getcwd(path, strlen(expected)) == NULL && errno == ERANGE);
    snprintf(expected, sizeof expected, "%s/empty/f", home);
    EXPECT_OK(strcmp(realpath("./..//f", path), expected));
    EXPECT_OK(strcmp(realpath("/../tmp/..", path), "/"));
    EXPECT(realpath("none", path) == NULL && errno == ENOENT);

    EXPECT_OK(rmdir("../e"));
    EXPECT(getcwd(path, sizeof path) == NULL && errno == ENOENT);
    EXPECT_ERRNO(creat("g", 0600), ENOENT);
    EXPECT_OK(chdir(home));
    free(home);
}

static int is_visible(const struct dirent *row)
{
    return row->d_name[0] != '.';
}

static void test_listing(void)
{
    EXPECT(mkdir("list", 0777) == 0 && mkfifo("list/c", 0666) == 0 && mkdir("list/a", 0777) == 0);
    make_file("list/b", "");
    struct dirent **rows;
    EXPECT_EQUAL(scandir("list", &rows, is_visible, alphasort), 3);
    const int types[] = {DT_DIR, DT_REG, DT_FIFO};
    for (int i = 0; i < 3; i++)
        EXPECT(rows[i]->d_name[0] == 'a' + i && rows[i]->d_type == types[i]);
    EXPECT_EQUAL(rows[1]->d_ino, stat_of("list/b").st_ino);

    DIR *folder = opendir("list");
    for (int round = 0; round < 2; round++, rewinddir(folder)) {
        int count = 0;
        while (readdir(folder) != NULL)
            count++;
        EXPECT_EQUAL(count, 5);
    }
    EXPECT(opendir("list/b") == NULL && errno == ENOTDIR);
}

static void test_modes_and_times(void)
{
    EXPECT_EQUAL(umask(027), 022);
    make_file("m", "");
    EXPECT(mkdir("n", 0777) == 0 && stat_of("n").st_mode == (S_IFDIR | 0750));
    EXPECT_EQUAL(stat_of("m").st_mode, S_IFREG | 0640);
    EXPECT_OK(access("m", R_OK | W_OK));
    EXPECT_ERRNO(access("m", X_OK), EACCES);
    EXPECT(chmod("m", 0701) == 0 && stat_of("m").st_mode == (S_IFREG | 0701));
    EXPECT_ERRNO(readlink("m", (char[8]){0}, 8), EINVAL);

    time_t before = time(NULL);
    EXPECT_OK(utime("m", &(struct utimbuf){5, 7}));
    EXPECT(stat_of("m").st_atime == 5 && stat_of("m").st_mtime == 7);
    put(must_open("m", O_WRONLY), "x");
    EXPECT(stat_of("m").st_mtime >= before && stat_of("m").st_mtime <= time(NULL) + 1);
}

static void test_temporary(void)
{
    char one[] = "tXXXXXX", other[] = "tXXXXXX.c", bad[] = "tXXXXX";
    put(mkstemp(one), "one");
    EXPECT(mkstemps(other, 2) >= 0 && strncmp(one, other, 7) != 0 && strcmp(other + 7, ".c") == 0);
    EXPECT(holds(one, "one") && stat_of(one).st_mode == (S_IFREG | 0600));
    EXPECT_ERRNO(mkstemp(bad), EINVAL);
}

int main(void)
{
    enter_scratch();
    test_links();
    test_folders();
    test_current_folder();
    test_listing();
    test_modes_and_times();
    test_temporary();
}
