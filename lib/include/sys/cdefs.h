/* Macros of glibc's own headers, which some programs borrow. */
#pragma once

#define __BEGIN_DECLS
#define __END_DECLS
#define __THROW
#define __P(parameters) parameters
#define __STRING(word) #word
#define __CONCAT(left, right) left##right
#define __always_inline __inline__ __attribute__((__always_inline__))
#define __attribute_maybe_unused__ __attribute__((__unused__))
#define __glibc_likely(condition) __builtin_expect((condition), 1)
#define __glibc_unlikely(condition) __builtin_expect((condition), 0)
