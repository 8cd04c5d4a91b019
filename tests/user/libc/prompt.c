/* Standard output holds an unfinished line until the line ends or standard input is read. */
// input: 6
// output: \A\[1\]number\? \[2\]twice is 12\n\[3\]through a device\nfrom the shell\n\Z
#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(void)
{
    int number = 0;
    printf("number? ");
    write(STDOUT_FILENO, "[1]", 3);
    assert(scanf("%d", &number) == 1);
    write(STDOUT_FILENO, "[2]", 3);
    printf("twice is %d\n", 2 * number);
    write(STDOUT_FILENO, "[3]", 3);

    assert(fopen("none/results.txt", "w") == NULL && errno == ENOENT);
    assert(freopen("none/results.txt", "w", stdout) == NULL);
    FILE *device = fopen("/dev/stdout", "w");
    assert(fputs("through a device\n", device) >= 0 && fclose(device) == 0);
    assert(system("echo from the shell") == 0);
    assert(freopen("/dev/null", "w", stdout) == stdout && puts("unseen") >= 0);
    return 0;
}
