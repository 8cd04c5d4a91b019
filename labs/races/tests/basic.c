/* One thread deposits and withdraws. */
#include "teller.h"

#include <baton/lab.h>

int main(void)
{
    open_bank();
    run_in_turn("d05 w09 w07 w06 w01 d72 w79 w73");
    lab_complete();
}
