/* The parent counts on the order in which its children write to a pipe. */
#include <assert.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void)
{
    int ends[2];
    pipe(ends);
    for (int child = 0; child < 2; child++) {
        if (fork() == 0) {
            FILE *to_parent = fdopen(ends[1], "w");
            fprintf(to_parent, "%d", child);
            return fclose(to_parent);
        }
    }
    close(ends[1]);
    char text[2];
    read(ends[0], &text[0], 1);
    read(ends[0], &text[1], 1);
    while (wait(NULL) > 0)
        continue;
    assert(text[0] == '0');
}
