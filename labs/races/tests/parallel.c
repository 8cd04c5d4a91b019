/* Calls that share no account use the ledger at the same time. */
#include "teller.h"

#include <baton/lab.h>

int main(void)
{
    open_bank();
    run_with_slow_ledger("d01 d11 d21 d31 d41 d51 d61 d71");
    run_with_slow_ledger("w01 w11 w21 w31 w41 w51 w61 w71");
    run_with_slow_ledger("t011 t321 t471 t651");
    run_with_slow_ledger("t071 d31 w41 t251 t611");
    lab_complete();
}
