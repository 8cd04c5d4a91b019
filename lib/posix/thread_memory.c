/* A thread's memory: its stack, its _Thread_local variables and its record, in one mapping.
 *
 * Unmapping is slow, since every CPU must hear of it, so a few mappings are kept for reuse.
 */
#include "posix/pages.h"
#include "posix/thread.h"
#include "posix/watch.h"

#include <string.h>
#include <sys/mman.h>

enum { CACHE_LIMIT = 16 };

/* From user.ld. */
extern const struct {
    const char *first_values;
    size_t first_values_size;
    size_t size;
    size_t alignment;
} __baton_tls_layout;

/* tools/baton defines this for a program that takes the address of a nested function. */
extern const char __baton_stack_holds_code[] __attribute__((weak));

static struct library_lock cache_lock = {.unseen = true};
static struct thread *cache; /* the most recently freed comes first */
static int cache_length;

static size_t record_alignment(void)
{
    return __baton_tls_layout.alignment > 16 ? __baton_tls_layout.alignment : 16;
}

/* The compiler expects the variables to start this far below the record. */
static size_t variables_size(void)
{
    return round_up(__baton_tls_layout.size, __baton_tls_layout.alignment);
}

size_t __baton_record_size(void)
{
    return round_up(variables_size() + sizeof(struct thread) + record_alignment(), 16);
}

struct thread *__baton_record_place(char *top)
{
    char *record = top - sizeof(struct thread);
    record -= (uintptr_t)record % record_alignment();

    char *variables = record - variables_size();
    memset(variables, 0, variables_size() + sizeof(struct thread));
    memcpy(variables, __baton_tls_layout.first_values, __baton_tls_layout.first_values_size);

    struct thread *thread = (struct thread *)record;
    thread->block.self = &thread->block;
    thread->block.cancel_entry = __baton_cancel_now;
    return thread;
}

/* The one test for reuse: a finished thread runs on its stack until the kernel has let it go. */
static bool is_unused(const struct thread *thread)
{
    return thread->block.id == 0 ||
           system_call(SYS_thread_join, thread->block.id, DEADLINE_NOW) == 0;
}

/* Takes an unused mapping of `size` bytes out of the cache, or of any size if that is 0. */
static struct thread *take_cached(size_t size)
{
    library_lock_acquire(&cache_lock);
    struct thread **link = &cache;
    while (*link && !((size == 0 || (*link)->mapping_size == size) && is_unused(*link)))
        link = &(*link)->next;
    struct thread *found = *link;
    if (found) {
        *link = found->next;
        __atomic_sub_fetch(&cache_length, 1, __ATOMIC_RELAXED);
    }
    library_lock_release(&cache_lock);
    return found;
}

static bool unmap_one_cached(void)
{
    struct thread *spare = take_cached(0);
    if (spare)
        system_call(SYS_munmap, spare->mapping, spare->mapping_size);
    return spare != NULL;
}

static char *obtain_mapping(size_t size)
{
    struct thread *cached = take_cached(size);
    if (cached) {
        watch(ACCESS_ALLOCATE, 0, cached->mapping, size);
        return cached->mapping;
    }

    int protection = PROT_READ | PROT_WRITE | (__baton_stack_holds_code ? PROT_EXEC : 0);
    long start;
    do
        start =
            system_call(SYS_mmap, size, protection, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1);
    while (start < 0 && unmap_one_cached());
    return start < 0 ? NULL : (char *)start;
}

struct thread *__baton_thread_allocate(const pthread_attr_t *attributes)
{
    size_t stack_size = attributes->__stack ? 0 : attributes->__stack_size;
    if (stack_size > SIZE_MAX / 2)
        return NULL;
    size_t size = round_up(stack_size + __baton_record_size(), PAGE_SIZE);
    char *mapping = obtain_mapping(size);
    if (!mapping)
        return NULL;

    struct thread *thread = __baton_record_place(mapping + size);
    thread->mapping = mapping;
    thread->mapping_size = size;
    thread->attributes = *attributes;
    /* The usual stack saves a page by sharing the record's. Any other ends right at the guard. */
    size_t slack = stack_size == DEFAULT_STACK_SIZE ? size - __baton_record_size() - stack_size : 0;
    if (!attributes->__stack)
        thread->attributes.__stack = mapping + slack;
    return thread;
}

void __baton_thread_free(struct thread *thread)
{
    if (!thread->mapping)
        return;
    /* Trim first: once it is in the cache, a caller that frees itself should end promptly. */
    while (__atomic_load_n(&cache_length, __ATOMIC_RELAXED) >= CACHE_LIMIT && unmap_one_cached())
        continue;

    library_lock_acquire(&cache_lock);
    thread->next = cache;
    cache = thread;
    __atomic_add_fetch(&cache_length, 1, __ATOMIC_RELAXED);
    library_lock_release(&cache_lock);
}
