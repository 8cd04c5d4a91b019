/* Each kind waits for the other, and writers for a writer. Then all threads but one wait. */
#include "rw.h"
#include "scene.h"

#include <baton/lab.h>

int main(void)
{
    run_scene(3, 3, "w r r r < < < < r w w w r r < < < w r < <");
    run_scene(RW_THREAD_LIMIT - 1, 1, "w rrrrrrrrrrrrrrr");
    run_scene(1, RW_THREAD_LIMIT - 1, "r wwwwwwwwwwwwwww");
    lab_complete();
}
