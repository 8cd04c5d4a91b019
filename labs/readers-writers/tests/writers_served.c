/* Readers keep coming, and overlap so that there is always one inside. */
#include "scene.h"

#include <baton/lab.h>

int main(void)
{
    run_stream(2, 1, WRITER);
    run_stream(4, 2, WRITER);
    lab_complete();
}
