// verdict: pass
// options: --schedules 300
// report: \A(?![\s\S]*did not end)
// Each schedule of a crowd is long, and still none may be cut.
#include "../threads.h"

static void nothing(void)
{
}

int main(void)
{
    start(100, nothing);
    join_all();
}
