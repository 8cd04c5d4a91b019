/* Turns frames into blobs and back, a chunk at a time. */
#include "check/prove/memory.h"
#include "check/prove/outcome.h"
#include "mem/page.h"
#include <string.h>

enum { FRAME_LIMIT = 16384, BUCKETS = 4093, CHUNK_WORDS = CHUNK_SIZE / sizeof(uint64_t) };

static struct bank_frames {
    struct page_frame *frames;
    blob *pages; /* what each frame holds, but for its dirty chunks */
    int count;
    blob contents;
    bool has_changed; /* `pages` has, since `contents` was made */
} banks[BANK_COUNT];

static struct page_frame **buckets, *first_dirty;

static void *zeros(size_t size)
{
    return memset(store_reserve(size), 0, size);
}

static struct page_frame *add_frame(enum bank which, location start)
{
    struct bank_frames *bank = &banks[which];
    if (bank->frames == NULL) {
        bank->frames = store_reserve(FRAME_LIMIT * sizeof *bank->frames);
        bank->pages = zeros(FRAME_LIMIT * sizeof *bank->pages);
    }
    uint8_t *bytes = bank->count < FRAME_LIMIT ? page_allocate() : NULL;
    if (bytes == NULL)
        proof_decline("uses more than %d MiB of memory", FRAME_LIMIT * PAGE_SIZE >> 20);
    struct page_frame *frame = &bank->frames[bank->count];
    *frame =
        (struct page_frame){.start = start, .bytes = bytes, .bank = which, .index = bank->count++};
    return frame;
}

struct page_frame *memory_frame(location place)
{
    enum bank bank = space_of(place) < FIRST_COMMON_SPACE ? BANK_OWN : BANK_COMMON;
    location start = (bank == BANK_OWN ? offset_of(place) : place) & -(location)PAGE_SIZE;
    if (buckets == NULL)
        buckets = zeros(BUCKETS * sizeof(void *));
    struct page_frame **link = &buckets[start / PAGE_SIZE % BUCKETS];
    while (*link != NULL && (*link)->start != start)
        link = &(*link)->next_in_bucket;
    if (*link == NULL)
        *link = add_frame(bank, start);
    return *link;
}

void memory_note_change(struct page_frame *frame, size_t offset, size_t size)
{
    if (frame->dirty == 0) {
        frame->next_dirty = first_dirty;
        first_dirty = frame;
    }
    frame->dirty |= (2ul << (offset + size - 1) / CHUNK_SIZE) - (1ul << offset / CHUNK_SIZE);
}

const void *memory_look(location place)
{
    return memory_frame(place)->bytes + place % PAGE_SIZE;
}

void *memory_change(location place, size_t size)
{
    struct page_frame *frame = memory_frame(place);
    memory_note_change(frame, place % PAGE_SIZE, size);
    return frame->bytes + place % PAGE_SIZE;
}

static size_t in_page(location place, size_t size)
{
    size_t room = PAGE_SIZE - place % PAGE_SIZE;
    return size < room ? size : room;
}

void memory_read(location place, void *to, size_t size)
{
    for (size_t done = 0; done < size; done += in_page(place + done, size - done))
        memcpy((char *)to + done, memory_look(place + done), in_page(place + done, size - done));
}

void memory_write(location place, const void *from, size_t size)
{
    for (size_t done = 0, piece; done < size; done += piece) {
        piece = in_page(place + done, size - done);
        memcpy(memory_change(place + done, piece), (const char *)from + done, piece);
    }
}

/* A stack is large and has few frames, so this goes by the frames. */
void memory_clear(location start, size_t size)
{
    struct bank_frames *bank =
        &banks[space_of(start) < FIRST_COMMON_SPACE ? BANK_OWN : BANK_COMMON];
    if (bank == &banks[BANK_OWN])
        start = offset_of(start);
    for (struct page_frame *frame = bank->frames; frame < bank->frames + bank->count; frame++) {
        if (frame->start >= start + size || frame->start + PAGE_SIZE <= start ||
            (frame->dirty == 0 && bank->pages[frame->index] == 0))
            continue;
        size_t from = start > frame->start ? start - frame->start : 0;
        size_t piece = in_page(from, start + size - (frame->start + from));
        if (piece > 0) {
            memset(frame->bytes + from, 0, piece);
            memory_note_change(frame, from, piece);
        }
    }
}

static inline bool chunks_differ(const uint64_t *one, const uint64_t *other)
{
    uint64_t difference = 0;
#pragma GCC unroll 16
    for (size_t i = 0; i < CHUNK_WORDS; i++)
        difference |= one[i] ^ other[i];
    return difference != 0;
}

/* A chunk of zeros and a page of zeros have the same size here, and both are blob 0. */
static blob put_unless_zero(const void *chunk)
{
    _Static_assert(CHUNKS * sizeof(blob) == CHUNK_SIZE, "a page's list is as long as a chunk");
    return chunks_differ(chunk, blob_bytes(0)) ? store_put(SHELF_PARTS, chunk, CHUNK_SIZE) : 0;
}

static void save_frame(struct page_frame *frame)
{
    struct bank_frames *bank = &banks[frame->bank];
    const blob *old = blob_bytes(bank->pages[frame->index]);
    _Alignas(uint64_t) blob chunks[CHUNKS];
    bool has_changed = false;
    for (int i = 0; i < CHUNKS; i++) {
        const void *chunk = frame->bytes + i * CHUNK_SIZE;
        if (!(frame->dirty >> i & 1) || !chunks_differ(chunk, blob_bytes(old[i])))
            continue;
        if (!has_changed)
            memcpy(chunks, old, sizeof chunks);
        has_changed = true;
        chunks[i] = put_unless_zero(chunk);
    }
    if (has_changed) {
        bank->pages[frame->index] = put_unless_zero(chunks);
        bank->has_changed = true;
    }
    frame->dirty = 0;
}

static void save_dirty_frames(void)
{
    for (; first_dirty != NULL; first_dirty = first_dirty->next_dirty)
        save_frame(first_dirty);
}

/* Pages of zeros are left off the end, so a state is the same however many frames there are. */
blob memory_save(enum bank which)
{
    struct bank_frames *bank = &banks[which];
    save_dirty_frames();
    if (bank->has_changed) {
        int count = bank->count;
        while (count > 0 && bank->pages[count - 1] == 0)
            count--;
        bank->contents = store_put(SHELF_PARTS, bank->pages, (count + count % 2) * sizeof(blob));
        bank->has_changed = false;
    }
    return bank->contents;
}

blob memory_page_in(blob contents, int index)
{
    return index * sizeof(blob) < blob_size(contents) ? ((const blob *)blob_bytes(contents))[index]
                                                      : 0;
}

static void load_frame(struct page_frame *frame, const blob *held, const blob *wanted)
{
    for (int i = 0; i < CHUNKS; i++) {
        if (held[i] == wanted[i])
            continue;
        volatile uint64_t *to = (uint64_t *)(frame->bytes + i * CHUNK_SIZE);
        const uint64_t *from = blob_bytes(wanted[i]);
#pragma GCC unroll 16
        for (size_t word = 0; word < CHUNK_WORDS; word++)
            to[word] = from[word];
    }
}

void memory_load(enum bank which, blob contents)
{
    struct bank_frames *bank = &banks[which];
    save_dirty_frames();
    if (bank->contents == contents && !bank->has_changed)
        return;
    for (int i = 0; i < bank->count; i++) {
        blob page = memory_page_in(contents, i);
        if (page != bank->pages[i])
            load_frame(&bank->frames[i], blob_bytes(bank->pages[i]), blob_bytes(page));
        bank->pages[i] = page;
    }
    bank->contents = contents;
    bank->has_changed = false;
}

int memory_frame_count(enum bank bank)
{
    return banks[bank].count;
}

const struct page_frame *memory_frame_at(enum bank bank, int index)
{
    return &banks[bank].frames[index];
}
