// Symbolic links: which calls follow one, and which work on the link itself.
#include "scratch.h"

#include <ftw.h>

static bool is_link_to(const char *path, const char *target)
{
    char text[64];
    struct stat status;
    ssize_t length = (ssize_t)strlen(target);
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode) && status.st_size == length &&
           readlink(path, text, sizeof text) == length && memcmp(text, target, length) == 0;
}

static void test_following(void)
{
    EXPECT(symlink("file", "d/near") == 0 && symlink("d", "door") == 0);
    EXPECT(symlink("door/near", "far") == 0 && symlink("/dev/null", "d/null") == 0);
    EXPECT(holds("far", "text") && is_link_to("far", "door/near"));
    EXPECT(is_link_to("door/near", "file") && S_ISCHR(stat_of("door/null").st_mode));
    EXPECT(strcmp(realpath("far", NULL), realpath("d/file", NULL)) == 0);
    EXPECT(readlink("far", (char[2]){0}, 2) == 2);
    EXPECT_ERRNO(open("far", O_RDONLY | O_NOFOLLOW), ELOOP);
    EXPECT_ERRNO(open("far/", O_RDONLY), ENOTDIR);
    EXPECT_ERRNO(rmdir("door/"), ENOTDIR);
    struct stat status;
    EXPECT(lstat("door/", &status) == 0 && S_ISDIR(status.st_mode));
    EXPECT(link("far", "twin") == 0 && is_link_to("twin", "door/near"));
    EXPECT(linkat(AT_FDCWD, "far", AT_FDCWD, "hard", AT_SYMLINK_FOLLOW) == 0);
    EXPECT(rename("twin", "far") == 0 && unlink("far") == 0 && stat_of("d/file").st_nlink == 2);
    EXPECT_OK(unlink("door"));
}

static void test_leading_nowhere(void)
{
    EXPECT(symlink("later", "early") == 0 && symlink("ring", "ring") == 0);
    EXPECT_ERRNO(symlink("other", "early"), EEXIST);
    EXPECT_ERRNO(symlink("", "empty"), ENOENT);
    EXPECT_ERRNO(access("early", F_OK), ENOENT);
    EXPECT_ERRNO(mkdir("early", 0777), EEXIST);
    EXPECT_ERRNO(open("early", O_WRONLY | O_CREAT | O_EXCL, 0666), EEXIST);
    EXPECT_ERRNO(open("ring", O_RDONLY), ELOOP);
    make_file("early", "made");
    EXPECT(holds("later", "made") && is_link_to("early", "later"));
}

static int found[FTW_SLN + 1];

static int count(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)path, (void)status, (void)place;
    found[kind]++;
    return 0;
}

static void test_walking(void)
{
    EXPECT(symlink(".", "d/self") == 0 && symlink("none", "d/broken") == 0);
    EXPECT(nftw("d", count, 4, FTW_PHYS) == 0 && found[FTW_SL] == 4 && found[FTW_F] == 1);
    memset(found, 0, sizeof found);
    EXPECT(nftw("d", count, 4, 0) == 0 && found[FTW_SLN] == 1 && found[FTW_F] == 3);
    EXPECT(found[FTW_D] == 1 && unlink("d/self") == 0);
}

int main(void)
{
    enter_scratch();
    EXPECT_OK(mkdir("d", 0777));
    make_file("d/file", "text");
    test_following();
    test_leading_nowhere();
    test_walking();
}
