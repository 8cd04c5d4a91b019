// verdict: assertion
// options: --prove
// report: Found in a search
// The parent trusts an hour's sleep to let its child finish.
#include "../threads.h"

int main(void)
{
    atomic_int *is_ready = shared_memory(sizeof *is_ready);
    if (fork() == 0) {
        *is_ready = 1;
        exit(0);
    }
#ifdef RIGHT
    wait(NULL);
#else
    sleep(3600);
#endif
    assert(*is_ready);
}
