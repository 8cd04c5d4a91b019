/* Compares the semaphores that processes of one thread wait on. */
#include "check/program/copies.h"
#include "base/report.h"
#include "check/program/trial.h"
#include "proc/address_space.h"
#include "proc/process.h"
#include "proc/user_thread.h"

/* The first such wait in the search, and the first at that address by another process. */
static struct use_of_copy {
    user_address address;
    int pid, image;
} first, second;

bool copies_is_private(const struct actor *actor, user_address address)
{
    list_for_each (region, &actor->thread->user->space->regions, struct region, link) {
        if (region->start <= address && address < region->end)
            return region->kind != REGION_SHARED;
    }
    return false;
}

/* A process that has threads may mean its semaphore for those alone. */
static bool has_ever_had_threads(int pid)
{
    for (int i = FIRST_ACTOR; i < trial.actor_count; i++) {
        if (trial.actors[i]->pid == pid && trial.actors[i]->id != pid)
            return true;
    }
    return false;
}

void copies_note_call(const struct actor *self)
{
    if (self->next.call != SYS_semaphore_wait || second.address != 0 || self->id != self->pid ||
        trial.actor_count <= FIRST_ACTOR + 1 || has_ever_had_threads(self->pid) ||
        !copies_is_private(self, self->next.address))
        return;
    struct use_of_copy wait = {self->next.address, .pid = self->pid,
                               .image = site_image(self->next.site, self->pid)};
    if (first.address == 0)
        first = wait;
    else if (wait.address == first.address && wait.pid != first.pid && wait.image == first.image)
        second = wait;
}

void copies_report(void)
{
    if (second.address == 0)
        return;
    report_begin();
    site_report_images();
    report_line(
        "Note: fork copied the semaphore {data %d 0x%lx 0}, so each process waits on its own.",
        second.image, second.address);
    report_line(
        "To share it, put it in shared memory before the fork, as mmap with MAP_SHARED gives.");
    report_end();
}
