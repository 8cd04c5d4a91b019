// verdict: race
// report: ^Data race on name
// What the library's string functions read and write counts as the caller's accesses.
#include "../threads.h"

static char name[16] = "before";

static void rename_it(void)
{
    strcpy(name, "after");
}

int main(void)
{
    char copy[sizeof name];
    start(1, rename_it);
    memcpy(copy, name, sizeof copy);
    join_all();
}
