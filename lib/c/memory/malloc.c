/* malloc and its kin. Every block is handed out by `allocate` and taken back by `release`. */
#include <errno.h>
#include <malloc.h>
#include <string.h>

#include "c/fail.h"
#include "c/memory/cache.h"
#include "c/public.h"
#include "posix/pages.h"
#include "posix/watch.h"

/* Runs a handler that was put off, or acts on a cancellation. Returns `result`. */
static __attribute__((noinline)) void *catch_up(void *result)
{
    __baton_cancel_hold();
    __baton_cancel_allow();
    return result;
}

/* Under the checker a block ends in a guard, so that an index that leaves it meets no other. */
static size_t with_guard(size_t size)
{
    enum { LEAST = 32, MOST = 256 };
    if (__baton_has_guards == NULL || size > SIZE_MAX - MOST)
        return size;
    return size + (size < LEAST ? LEAST : size < MOST ? size : MOST);
}

/* Tells the checker how much of a block, which may be null, is the program's. Returns it. */
static void *note_size(enum note_kind kind, void *memory, size_t size)
{
    if (__baton_has_guards != NULL && memory != NULL)
        watch_note(kind, memory, size, __baton_heap_size(memory));
    return memory;
}

static __attribute__((noinline)) void *allocate_with_lock(size_t wanted, size_t alignment)
{
    size_t size = with_guard(wanted);
    library_lock_acquire(&__baton_heap_lock);
    void *memory = alignment <= HEAP_ALIGNMENT ? __baton_cache_fill(size) : NULL;
    if (memory == NULL)
        memory = __baton_heap_allocate(size, alignment);
    if (memory == NULL) {
        __baton_cache_empty();
        memory = __baton_heap_allocate(size, alignment);
    }
    if (memory != NULL && __baton_program.watched)
        watch(ACCESS_ALLOCATE, 0, memory, __baton_heap_size(memory));
    note_size(NOTE_NEW_BLOCK, memory, wanted);
    library_lock_release(&__baton_heap_lock);
    if (memory == NULL)
        errno = ENOMEM;
    return memory;
}

ALWAYS_INLINE void *allocate(size_t size, size_t alignment)
{
    void *memory = alignment <= HEAP_ALIGNMENT ? cache_take(size) : NULL;
    if (memory == NULL)
        return allocate_with_lock(size, alignment);
    return must_catch_up() ? catch_up(memory) : memory;
}

/* Takes the heap's lock, or ends the program if `memory` is not a block in use. */
static void lock_for(const char *caller, void *memory)
{
    static const char *const faults[] = {
        [HEAP_FREED] = "the block was freed already (a double free)",
        [HEAP_UNKNOWN] =
            "invalid pointer: not from malloc, freed already, or its header was overwritten",
        [HEAP_OVERRUN] = "the program wrote past the end of this block",
    };
    library_lock_acquire(&__baton_heap_lock);
    enum heap_verdict verdict = __baton_heap_examine(memory);
    if (verdict != HEAP_IN_USE)
        __baton_fail("%s(%p): %s", caller, memory, faults[verdict]);
}

static size_t usable_size(const char *caller, void *memory)
{
    if (memory == NULL)
        return 0;
    if (this_thread()->heap_cache != NULL && is_plainly_in_use(memory))
        return __baton_heap_size(memory);
    lock_for(caller, memory);
    size_t size = __baton_heap_size(memory);
    library_lock_release(&__baton_heap_lock);
    return size;
}

static __attribute__((noinline)) void release_with_lock(void *memory)
{
    if (memory == NULL)
        return;
    if (__baton_program.watched)
        watch(ACCESS_FREE, 0, memory, usable_size("free", memory));
    lock_for("free", memory);
    __baton_cache_release(memory);
    library_lock_release(&__baton_heap_lock);
}

static void release(void *memory)
{
    if (!cache_keep(memory))
        release_with_lock(memory);
    else if (must_catch_up())
        catch_up(NULL);
}
PUBLIC_ALIAS(free, release);

/* A product that overflows becomes a size that no allocation can meet. */
static size_t array_size(size_t count, size_t size)
{
    return __builtin_mul_overflow(count, size, &size) ? SIZE_MAX : size;
}

PUBLIC void *malloc(size_t size)
{
    return allocate(size, HEAP_ALIGNMENT);
}

PUBLIC void *calloc(size_t count, size_t size)
{
    void *memory = allocate(array_size(count, size), HEAP_ALIGNMENT);
    note_size(NOTE_BLOCK, memory, count * size);
    return memory != NULL ? memset(memory, 0, count * size) : NULL;
}

static void *reallocate(void *memory, size_t size)
{
    if (memory == NULL)
        return allocate(size, HEAP_ALIGNMENT);
    size_t old_size = usable_size("realloc", memory);
    if (size == 0) {
        release(memory);
        return NULL;
    }
    if (with_guard(size) <= old_size && size + HEAP_ALIGNMENT > old_size / 2)
        return note_size(NOTE_BLOCK, memory, size);

    /* With room to spare, an array that grows by one item at a time is seldom copied. */
    int error = errno;
    size_t roomy = old_size + old_size / 4;
    void *moved = size > old_size && size < roomy ? allocate(roomy, HEAP_ALIGNMENT) : NULL;
    errno = error;
    if (moved == NULL)
        moved = allocate(size, HEAP_ALIGNMENT);
    if (moved == NULL)
        return size <= old_size ? note_size(NOTE_BLOCK, memory, size) : NULL;
    memcpy(moved, memory, size < old_size ? size : old_size);
    release(memory);
    return note_size(NOTE_BLOCK, moved, size);
}
PUBLIC_ALIAS(realloc, reallocate);

PUBLIC void *reallocarray(void *memory, size_t count, size_t size)
{
    return reallocate(memory, array_size(count, size));
}

static void *allocate_aligned(size_t alignment, size_t size)
{
    if (alignment == 0 || (alignment & (alignment - 1)) != 0) {
        errno = EINVAL;
        return NULL;
    }
    return allocate(size, alignment);
}
PUBLIC_ALIAS(aligned_alloc, allocate_aligned);
PUBLIC_ALIAS(memalign, allocate_aligned);

PUBLIC int posix_memalign(void **memory, size_t alignment, size_t size)
{
    if (alignment < sizeof(void *))
        return EINVAL;
    void *block = allocate_aligned(alignment, size);
    if (block == NULL)
        return errno;
    *memory = block;
    return 0;
}

PUBLIC void *valloc(size_t size)
{
    return allocate(size, PAGE_SIZE);
}

PUBLIC size_t malloc_usable_size(void *memory)
{
    size_t size = usable_size("malloc_usable_size", memory);
    note_size(NOTE_BLOCK, memory, size);
    return size;
}
