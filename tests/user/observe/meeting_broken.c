/* Three cannot meet inside a room that lets in only two. */
// status: 134
// report: concurrency: 3 should be able to meet in the room, but only 2 can get there
#include "participants.h"

static sem_t room;

static void meet_inside(int who)
{
    sem_wait(&room);
    observe_enter(observer, who);
    observe_meeting(observer, 3);
}

int main(void)
{
    sem_init(&room, 0, 2);
    observer = observer_create("the room", 3);
    run_threads(3, meet_inside);
}
