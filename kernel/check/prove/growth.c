/* Compares memory at some states along a long path. */
#include "check/prove/growth.h"
#include "base/archive.h"
#include "base/report.h"
#include "check/prove/frames.h"
#include "check/prove/graph.h"
#include "check/prove/mappings.h"
#include "proc/image.h"
#include <sys/mman.h>

enum { SAMPLES = 48, PATHS = 5, LEAST_VALUES = 6, NAMED_LIMIT = 12, FRAME_LIMIT = 16, PIECE = 64 };
enum { CHUNK_INTS = CHUNK_SIZE / sizeof(uint32_t) };

static blob samples[SAMPLES]; /* the latest first */
static int sample_count;

static struct grower {
    location place;
    int values;
} growers[NAMED_LIMIT];
static int grower_count;

static void take_samples(uint32_t node)
{
    uint32_t stride = graph_depth(node) / SAMPLES + 1;
    sample_count = 0;
    for (uint32_t i = 0; node != 0 && sample_count < SAMPLES;
         i++, node = graph.nodes[node].parent) {
        if (i % stride == 0)
            samples[sample_count++] = graph.nodes[node].state;
    }
}

/* How many values there are; or 0 if one comes back, or if the last has stayed for long. */
static int count_values(const uint32_t *const chunks[SAMPLES], int index)
{
    int count = 1;
    if (chunks[0][index] == chunks[sample_count / 2][index])
        return 0;
    for (int i = 1; i < sample_count; i++) {
        if (chunks[i][index] == chunks[i - 1][index])
            continue;
        for (int later = 0; later < i; later++) {
            if (chunks[later][index] == chunks[i][index])
                return 0;
        }
        count++;
    }
    return count;
}

static void note_grower(struct grower found)
{
    struct grower *least = growers;
    for (struct grower *each = growers; each < growers + grower_count; each++) {
        if (each->place == found.place)
            return;
        least = each->values < least->values ? each : least;
    }
    if (grower_count < NAMED_LIMIT)
        growers[grower_count++] = found;
    else if (found.values > least->values)
        *least = found;
}

static blob bank_in(blob state, int household)
{
    if (household < 0)
        return state_header(state)->memory;
    return household < (int)state_header(state)->household_count
               ? state_household(state, household)->memory
               : 0;
}

/* Household -1 stands for BANK_COMMON. */
static void compare_bank(int household)
{
    enum bank bank = household < 0 ? BANK_COMMON : BANK_OWN;
    for (int frame = 0; frame < memory_frame_count(bank); frame++) {
        location start =
            memory_frame_at(bank, frame)->start + location_in(household < 0 ? 0 : household, 0);
        for (int chunk = 0; chunk < CHUNKS && offset_of(start) < USER_TOP; chunk++) {
            const uint32_t *chunks[SAMPLES];
            int changes = 0;
            for (int i = 0; i < sample_count; i++) {
                const blob *page =
                    blob_bytes(memory_page_in(bank_in(samples[i], household), frame));
                chunks[i] = blob_bytes(page[chunk]);
                changes += i > 0 && chunks[i] != chunks[i - 1];
            }
            for (int index = 0; index < CHUNK_INTS && changes + 1 >= LEAST_VALUES; index++) {
                int values = count_values(chunks, index);
                if (values >= LEAST_VALUES)
                    note_grower((struct grower){
                        start + chunk * CHUNK_SIZE + index * sizeof(uint32_t), values});
            }
        }
    }
}

static void send_memory(int pid, user_address start, user_address end)
{
    uint8_t bytes[PIECE];
    char digits[2 * PIECE + 1];
    for (user_address at = start - start % PIECE; at < end && mappings_read(at, bytes, PIECE);
         at += PIECE) {
        report_encode_bytes(digits, bytes, PIECE);
        report_record("memory %d 0x%lx %s", pid, at, digits);
    }
}

/* The host names a local by its frame, and other memory by the pointers that lead there. */
static void send_snapshot(int household)
{
    char program[PROGRAM_NAME_SIZE];
    int pid = household_pid(&world.households[household]);
    setting_text("program", program, sizeof program);
    report_record("image %d %s", pid, program);
    for (const struct mapping *each = blob_bytes(world.households[household].layout);
         each->start < USER_MAPPINGS; each++) {
        if (each->protection & PROT_WRITE)
            send_memory(pid, each->start, each->start + PAGE_SIZE);
    }
    for_each_task (task) {
        user_address link[2] = {task->rbp, task->rip};
        for (int depth = 0; task->household == household && task->state != TASK_ENDED &&
                            depth < FRAME_LIMIT && link[0] != 0;
             depth++) {
            report_record("frame %d 0x%lx 0x%lx", pid, link[1] - 1, link[0]);
            if (link[1] < library_code)
                send_memory(pid, link[0] - 2 * PIECE, link[0]);
            if (!mappings_read(link[0], link, sizeof link))
                break;
        }
    }
}

/* Where the household has that byte, or 0. */
static user_address address_in(int household, location place)
{
    blob layout = world.households[household].layout;
    if (space_of(place) < FIRST_COMMON_SPACE)
        return (int)space_of(place) == household && layout != 0 ? offset_of(place) : 0;
    for (size_t i = 0; i < blob_size(layout) / sizeof(struct mapping); i++) {
        const struct mapping *each = (const struct mapping *)blob_bytes(layout) + i;
        if (each->shared != 0 && place - each->shared < each->end - each->start)
            return each->start + (place - each->shared);
    }
    return 0;
}

static void send_grower(const struct grower *grower, uint32_t *snapshots)
{
    if (space_of(grower->place) == SPACE_PIPES)
        report_record("grows %d what a pipe holds", grower->values);
    if (space_of(grower->place) == SPACE_SYSTEM_V)
        report_record("grows %d a System V semaphore", grower->values);
    for (int household = 0; household < (int)world.header.household_count; household++) {
        user_address address = address_in(household, grower->place);
        if (address == 0)
            continue;
        world_enter(household);
        if (!(*snapshots >> household & 1))
            send_snapshot(household);
        *snapshots |= 1u << household;
        report_record("grows %d {data %d 0x%lx 4}", grower->values,
                      household_pid(&world.households[household]), address);
        return;
    }
}

void growth_report(void)
{
    uint32_t waiting = graph.node_count - graph.expanded, snapshots = 0;
    grower_count = 0;
    for (uint32_t path = PATHS; path-- > 0;) {
        take_samples(graph.node_count - 1 - (uint64_t)waiting * path / PATHS);
        for (int household = -1;
             sample_count > 0 && household < (int)state_header(samples[0])->household_count;
             household++)
            compare_bank(household);
    }
    world_load(graph.nodes[graph.node_count - 1].state);
    report_begin();
    report_record("growth");
    if (sample_count > 2 &&
        state_header(samples[0])->output != state_header(samples[sample_count / 2])->output)
        report_record("grows %d its output", SAMPLES);
    for (int i = 0; i < grower_count; i++)
        send_grower(&growers[i], &snapshots);
    report_end();
}
