/* Defines the functions that `-fsanitize=thread` calls before a plain access to memory.
 * The file that includes this first defines BEFORE_READ and BEFORE_WRITE, of an address and a size.
 */
#pragma once

#include <stddef.h>

#define PLAIN_HOOK(name, action, size)                                                             \
    void __tsan_##name(void *address)                                                              \
    {                                                                                              \
        action(address, size);                                                                     \
    }

#define PLAIN_HOOKS(size)                                                                          \
    PLAIN_HOOK(read##size, BEFORE_READ, size)                                                      \
    PLAIN_HOOK(write##size, BEFORE_WRITE, size)                                                    \
    PLAIN_HOOK(unaligned_read##size, BEFORE_READ, size)                                            \
    PLAIN_HOOK(unaligned_write##size, BEFORE_WRITE, size)

PLAIN_HOOKS(1)
PLAIN_HOOKS(2)
PLAIN_HOOKS(4)
PLAIN_HOOKS(8)
PLAIN_HOOKS(16)

void __tsan_read_range(void *address, size_t size)
{
    BEFORE_READ(address, size);
}

void __tsan_write_range(void *address, size_t size)
{
    BEFORE_WRITE(address, size);
}
