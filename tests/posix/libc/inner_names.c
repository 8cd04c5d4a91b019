// glibc's inner names, which an editor suggests in place of the public ones.
#include "../expect.h"

#include <bits/types/struct_FILE.h>
#include <bits/types/struct_rusage.h>
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>

int main(void)
{
    struct stat status;
    EXPECT_OK(fstat(open("/", O_RDONLY | __O_DIRECTORY | __O_CLOEXEC), &status));
    __ino_t number = status.st_ino;
    EXPECT(number > 0 && (status.st_mode & __S_IFMT) == __S_IFDIR && (status.st_mode & __S_IREAD));
    EXPECT(__WEXITSTATUS(3 << 8) == 3);
}
