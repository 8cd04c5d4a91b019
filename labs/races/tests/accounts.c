/* Deposits and withdrawals meet on one account. */
#include "teller.h"

#include <baton/lab.h>

int main(void)
{
    open_bank();
    run_together("d01 d02");
    run_together("w16 w17");
    run_together("w79 d73 w74");
    run_together("w29 w29 w21 d28");
    run_in_turn("d39b w35b w35b");
    lab_complete();
}
