// verdict: assertion
// options: --no-races
// The first schedule passes. In the next ones both sides of the fork must be watched again.
#include <assert.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static int table[5000];

int main(void)
{
    int *count =
        mmap(NULL, sizeof *count, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    for (int i = 0; i < 5000; i++)
        table[i] = i;
    pid_t child = fork();
    *count += table[1];
    if (child == 0)
        return 0;
    wait(NULL);
    assert(*count == 2);
}
