/* Readers meet inside. */
#include "rw.h"
#include "scene.h"

#include <baton/lab.h>

int main(void)
{
    run_meeting(2);
    run_meeting(RW_THREAD_LIMIT);
    lab_complete();
}
