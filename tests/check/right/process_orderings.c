// verdict: pass
// options: --schedules 150
// Fork, a pipe's data, a pipe's end and wait each order one access. Private memory is not shared.
#include "../threads.h"

static int private;

int main(void)
{
    int *values = shared_memory(4 * sizeof *values), ends[2];
    char byte = 0;
    values[0] = 1;
    assert(pipe(ends) == 0);
    pid_t child = fork();
    private++;
    if (child == 0) {
        values[1] = values[0];
        assert(write(ends[1], &byte, 1) == 1);
        values[2] = 1;
        close(ends[1]);
        values[3] = 1;
        return 0;
    }
    close(ends[1]);
    assert(read(ends[0], &byte, 1) == 1 && values[1] == 1);
    assert(read(ends[0], &byte, 1) == 0 && values[2] == 1);
    assert(wait(NULL) == child && values[3] == 1);
}
