/* Writers keep coming, so that there is always one waiting. */
#include "scene.h"

#include <baton/lab.h>

int main(void)
{
    run_stream(1, 2, READER);
    run_stream(2, 3, READER);
    lab_complete();
}
