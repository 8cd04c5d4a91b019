/* Each kind waits for the other, and writers for a writer. */
#include "scene.h"

#include <baton/lab.h>

int main(void)
{
    run_scene(3, 3, "w r r r < < < < r w w w r r < < < w r < <");
    lab_complete();
}
