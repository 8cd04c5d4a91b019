/* A counting semaphore guards a resource with several instances. Its value is the number free. */
#include "uses.h"

static sem_t *available;

/* A mutex would keep to the limit too. To show that all the instances can be in use at once, so
 * many processes meet inside on their first turn, while the others attend from outside. */
static void use_an_instance(void)
{
    static bool has_met;
    enter_section();
    if (me < instances && !has_met)
        observe_meeting(observer, processes);
    has_met = true;
    pass_time(4);
    leave_section();
}

static void process(void)
{
    if (me >= instances)
        observe_meeting(observer, processes);

    while (wants_to_enter()) {
        sem_wait(available);
        use_an_instance();
        sem_post(available);
    }
}

void pool(void)
{
    available = new_semaphore(instances);
    observer_require_at_most(observer, instances);
    start_processes(processes, "process", process);
}
