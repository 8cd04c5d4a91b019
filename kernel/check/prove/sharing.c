/* Lists the plain accesses that lie on cycles, and compares every plain access with those. */
#include "check/prove/sharing.h"
#include "check/prove/cycles.h"
#include "check/prove/outcome.h"
#include "check/prove/roles.h"
#include "check/prove/watched.h"
#include <string.h>

/* In the tags of labels and accesses. */
enum { IS_LISTED = 1, IS_JUDGED = 2, IS_SHARED = 4 };
enum { LIST_LIMIT = 1 << 16 };

static struct effect *listed;
static int listed_count;

/* Memory that is raced on serves as an atomic does. */
static bool is_plain(const struct effect *effect)
{
    return effect->kind == EFFECT_ACCESS &&
           !(effect->traits & (ACCESS_IS_ATOMIC | ACCESS_IS_TENTATIVE)) &&
           watched_as(effect->start, effect->size) == UNWATCHED;
}

static uint32_t *tag_of(const struct effect *access)
{
    return &blob_header(store_put(SHELF_DATA, access, sizeof *access))->tag;
}

static bool list_accesses(const struct label *label)
{
    for_each_effect (each, label) {
        if (!is_plain(each) || (*tag_of(each) & IS_LISTED))
            continue;
        if (listed_count == LIST_LIMIT)
            proof_decline("keeps using more than %d pieces of memory", LIST_LIMIT);
        *tag_of(each) |= IS_LISTED;
        listed[listed_count++] = *each;
    }
    return false;
}

static bool list_component(const struct component *component)
{
    return component_has(component, list_accesses);
}

static bool is_shared(const struct effect *access)
{
    uint32_t *tag = tag_of(access);
    for (int i = 0; i < listed_count && !(*tag & (IS_JUDGED | IS_SHARED)); i++)
        *tag |= accesses_conflict(access, &listed[i]) ? IS_SHARED : 0;
    *tag |= IS_JUDGED;
    return *tag & IS_SHARED;
}

static blob marked(blob one)
{
    uint32_t uses = 0, writes = 0, signals = 0;
    for_each_effect (each, label_of(one)) {
        if (each->kind == EFFECT_SIGNAL && !roles_is_lock_to(each->task, each->start))
            signals |= 1u << each->task;
        if (is_plain(each) && is_shared(each)) {
            uses |= 1u << each->task;
            writes |= each->traits & ACCESS_WRITES ? 1u << each->task : 0;
        }
    }
    if ((uses | signals) == 0)
        return one;
    scratch_reset();
    struct label *copy = memcpy(scratch_take(blob_size(one)), label_of(one), blob_size(one));
    copy->deeds[DEED_SIGNALS] |= signals;
    copy->deeds[DEED_USES_DATA] = uses;
    copy->deeds[DEED_WRITES_DATA] = writes;
    return store_put(SHELF_LABELS, copy, blob_size(one));
}

void sharing_mark(void)
{
    listed = store_reserve(LIST_LIMIT * sizeof *listed);
    components_visit(NULL, list_component);
    for (uint32_t i = 0; i < graph.edge_count; i++)
        blob_header(graph.edges[i].label)->tag = 0;
    for (uint32_t i = 0; i < graph.edge_count; i++) {
        uint32_t *tag = &blob_header(graph.edges[i].label)->tag;
        if (*tag == 0)
            *tag = marked(graph.edges[i].label);
        graph.edges[i].label = *tag;
    }
}
