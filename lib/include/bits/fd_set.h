/* Sets of descriptors. Programs include <sys/select.h> instead. */
#pragma once

#define FD_SETSIZE 1024

typedef struct {
    unsigned long fds_bits[FD_SETSIZE / 64];
} fd_set;

#define __FD_BIT(descriptor) (1UL << (descriptor) % 64)
#define FD_ZERO(set) ((void)__builtin_memset(set, 0, sizeof(fd_set)))
#define FD_SET(descriptor, set) ((void)((set)->fds_bits[(descriptor) / 64] |= __FD_BIT(descriptor)))
#define FD_CLR(descriptor, set)                                                                    \
    ((void)((set)->fds_bits[(descriptor) / 64] &= ~__FD_BIT(descriptor)))
#define FD_ISSET(descriptor, set) (((set)->fds_bits[(descriptor) / 64] & __FD_BIT(descriptor)) != 0)
