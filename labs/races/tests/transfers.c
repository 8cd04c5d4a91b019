/* Transfers cross, go round in a ring, and meet other calls on their accounts. */
#include "teller.h"

#include <baton/lab.h>

int main(void)
{
    open_bank();
    run_in_turn("t019 t012 t109 t335 w39 t335 t341 d39");
    run_together("t011 t102");
    run_together("t236 t247 w25");
    run_together("t561 t672 t753");
    run_together("t709 d01 d72 t003");
    run_together("t411 t311 w19");

    /* Once the money has left one account, it must be in the other. */
    run_in_turn("w59 w69 d79 d29");
    run_together("t759 w79+w59");
    run_together("t269 w29+w69");

    run_in_turn("d39b t345b t345b");
    lab_complete();
}
