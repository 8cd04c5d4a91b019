/* Calls wait for a busy account, while others have business elsewhere. */
#include "teller.h"

#include <baton/lab.h>

int main(void)
{
    open_bank();
    run_with_slow_ledger("d01 d01 w01 d11 k");
    run_with_slow_ledger("w11 t011 t121 t341 d51 w61");
    run_with_slow_ledger("t231 t321 t241 t561 d01 k");
    run_with_slow_ledger("d41 s t701 s w41");

    /* The account that comes free first is not the one that has been waited for longest. */
    run_with_slow_ledger("t011 d21 d01 d21");
    lab_complete();
}
