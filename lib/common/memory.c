/* Copying, filling and comparing memory, for the kernel and for programs.
 *
 * These move whole words in unrolled loops, which an emulator runs much faster than `rep movsb`.
 * All are weak, since a program may bring its own.
 */
#include <stdint.h>
#include <string.h>

/* Volatile stores keep the compiler from turning a loop into a call of the function it is in. */
typedef volatile uint64_t __attribute__((may_alias, aligned(1))) word;
typedef volatile unsigned char byte_cell;

enum { WORD = sizeof(uint64_t), STRIDE = 8 * WORD };

static void copy_upward(byte_cell *to, const byte_cell *from, size_t size)
{
    for (; size >= STRIDE; size -= STRIDE, to += STRIDE, from += STRIDE) {
#pragma GCC unroll 8
        for (int i = 0; i < STRIDE / WORD; i++)
            ((word *)to)[i] = ((const word *)from)[i];
    }
    for (; size >= WORD; size -= WORD, to += WORD, from += WORD)
        *(word *)to = *(const word *)from;
    while (size-- > 0)
        *to++ = *from++;
}

static void copy_downward(byte_cell *to, const byte_cell *from, size_t size)
{
    for (; size >= WORD; size -= WORD)
        *(word *)(to + size - WORD) = *(const word *)(from + size - WORD);
    while (size-- > 0)
        to[size] = from[size];
}

__attribute__((weak)) void *memcpy(void *restrict to, const void *restrict from, size_t size)
{
    copy_upward(to, from, size);
    return to;
}

__attribute__((weak)) void *memmove(void *to, const void *from, size_t size)
{
    if ((uintptr_t)to - (uintptr_t)from >= size)
        copy_upward(to, from, size);
    else
        copy_downward(to, from, size);
    return to;
}

__attribute__((weak)) void *memset(void *to, int byte, size_t size)
{
    uint64_t pattern = (unsigned char)byte * 0x0101010101010101UL;
    byte_cell *next = to;
    for (; size >= STRIDE; size -= STRIDE, next += STRIDE) {
#pragma GCC unroll 8
        for (int i = 0; i < STRIDE / WORD; i++)
            ((word *)next)[i] = pattern;
    }
    for (; size >= WORD; size -= WORD, next += WORD)
        *(word *)next = pattern;
    while (size-- > 0)
        *next++ = (unsigned char)byte;
    return to;
}

__attribute__((weak)) int memcmp(const void *left, const void *right, size_t size)
{
    const unsigned char *a = left;
    const unsigned char *b = right;
    for (size_t i = 0; i < size; i++)
        if (a[i] != b[i])
            return a[i] - b[i];
    return 0;
}

__attribute__((weak)) void *memchr(const void *memory, int byte, size_t size)
{
    for (const unsigned char *next = memory; size > 0; size--, next++)
        if (*next == (unsigned char)byte)
            return (void *)next;
    return NULL;
}
