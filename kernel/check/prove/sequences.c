/* Who began a sequence is a part of the state only for an atomic that has both kinds of write. */
#include "check/prove/sequences.h"
#include "check/prove/label.h"
#include "check/prove/outcome.h"

static struct {
    bool has_release, has_relaxed_store, has_both;
} atomics[CHANNEL_LIMIT];

void sequence_note_write(const struct task *task, int channel, bool releases, bool also_reads)
{
    atomics[channel].has_release |= releases;
    atomics[channel].has_relaxed_store |= !releases && !also_reads;
    if (atomics[channel].has_release && atomics[channel].has_relaxed_store && proof.counts_races)
        proof_learn(&atomics[channel].has_both);

    uint8_t head = 0, self = task_number(task) + 1;
    if (atomics[channel].has_both) {
        memory_read(location_in(SPACE_HEADS, channel), &head, sizeof head);
        if (releases || !also_reads)
            memory_write(location_in(SPACE_HEADS, channel), &self, sizeof self);
    }
    if (!also_reads && (releases || head != self))
        label_reset(channel);
}
