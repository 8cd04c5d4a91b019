/* Finding files by pattern and by walking, and the utilities that make, copy and remove them. */
#include "../expect.h"

#include <ftw.h>
#include <glob.h>

static int note_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    EXPECT_EQUAL(kind == FTW_F, S_ISREG(status->st_mode));
    note(path[place->base]);
    note('0' + place->level);
    return 0;
}

int main(void)
{
    char folder[] = "/tmp/searchXXXXXX";
    EXPECT(mkdtemp(folder) && chdir(folder) == 0);
    EXPECT_OK(system("mkdir -p a/b c") || system("echo text > c/z.x") || system("cp c/z.x a/b"));
    EXPECT_OK(system("cp c/z.x c/y.x") || system("cp c/z.x c/.x") || system("grep -q text c/y.x"));

    glob_t found;
    EXPECT_OK(glob("[b-c]/*.x", 0, NULL, &found) ||
              glob("a/?", GLOB_APPEND | GLOB_MARK, NULL, &found));
    EXPECT_EQUAL(found.gl_pathc, 3);
    EXPECT_OK(strcmp(found.gl_pathv[0], "c/y.x"));
    EXPECT_OK(strcmp(found.gl_pathv[2], "a/b/"));
    globfree(&found);

    EXPECT_OK(nftw("a", note_entry, 4, FTW_PHYS) || nftw("a", note_entry, 4, FTW_DEPTH));
    expect_events("a0b1z2z2b1a0");

    EXPECT_OK(system("rm -rf a c none"));
    EXPECT_EQUAL(glob("*", 0, NULL, &found), GLOB_NOMATCH);
    EXPECT_OK(rmdir(folder));
}
