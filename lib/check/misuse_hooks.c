/* Tells the checker where the program's memory ends, and of mistakes that only the compiler can
 * see. A program that is checked under the rules of format 1 does not link this. */
#include "posix/thread.h"
#include "posix/watch.h"

#include <string.h>

/* From user.ld. tools/batonlib/checking/assembly.py fills the table. */
extern const struct guarded __baton_guarded[], __baton_guarded_end[];
extern const char __baton_library_code[];

/* What `-fsanitize=bounds` knows of an index. The compiler fixes these layouts. */
struct type {
    uint16_t kind;
    uint16_t is_signed : 1, log_bits : 15;
    char name[];
};

struct index_site {
    const char *file;
    uint32_t line, column;
    const struct type *array, *index;
};

/* Runs before the program's own constructors. Above the first frame lie the program's arguments. */
static void describe_memory(void)
{
    void **frame = __builtin_frame_address(0);
    while (*frame != NULL)
        frame = *frame;
    char *stack = this_thread()->attributes.__stack;
    watch_note(NOTE_MAIN_STACK, stack, (char *)frame - stack, (uintptr_t)__baton_library_code);
    watch_note(NOTE_GLOBALS, __baton_guarded, __baton_guarded_end - __baton_guarded, 0);
}

void (*const __baton_describe_memory)(void)
    __attribute__((section(".preinit_array"))) = describe_memory;

/* Of a type such as 'int [4]'. 0 if only the running program knows it. */
static size_t length_of(const struct type *array)
{
    const char *bracket = strchr(array->name, '[');
    size_t length = 0;
    while (bracket != NULL && *++bracket >= '0' && *bracket <= '9')
        length = length * 10 + (*bracket - '0');
    return bracket != NULL && *bracket == ']' ? length : 0;
}

void __ubsan_handle_out_of_bounds(const struct index_site *site, uintptr_t value)
{
    int bits = 1 << site->index->log_bits;
    long index = bits > 64 ? *(const long *)value : (long)value;
    if (site->index->is_signed && bits < 64)
        index = (long)(value << (64 - bits)) >> (64 - bits);
    /* Before C99, a last member `text[1]` or `text[0]` stood for an array of any length. */
    size_t length = length_of(site->array);
    if (index < 0 || (length != 1 && strstr(site->array->name, "[0]") == NULL))
        watch_note(NOTE_BAD_INDEX, (const void *)length, site->column, index);
}

/* Follows each call that takes a thread, if the program throws its result away. */
void __baton_ignores_thread_result(int error)
{
    if (error == ESRCH && this_thread()->named_no_thread)
        system_call(SYS_misuse, MISUSE_NO_THREAD, 0);
}
