/* Threads take tickets at the same time. */
#include "teller.h"

#include <baton/lab.h>

int main(void)
{
    open_bank();
    run_together("k k k");
    run_in_turn("k k");
    run_together("k k k k");
    lab_complete();
}
