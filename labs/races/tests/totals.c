/* The total is taken while money moves. */
#include "teller.h"

#include <baton/lab.h>

int main(void)
{
    open_bank();
    run_in_turn("s d31 s");
    run_together("s t071 t612");
    run_together("t253 s t431 s");
    run_together("s d01+w72");
    run_together("s d71+w02");
    run_in_turn("d39b s");
    lab_complete();
}
