/* Philosophers who share no chopstick meet over their meals. */
#include "dinner.h"

#include <baton/lab.h>

int main(void)
{
    run_meeting(4, "02");
    run_meeting(4, "13");
    run_meeting(5, "03");
    run_meeting(5, "14");
    run_meeting(5, "24");
    run_meeting(7, "136");
    run_meeting(16, "02468ace");
    run_meeting(16, "13579bdf");
    lab_complete();
}
