/* The only way that a system call touches the caller's memory. A bad address makes these fail.
 * They may sleep, to fill a page. */
#pragma once

#include "common/abi.h"
#include <errno.h>
#include <stdbool.h>

bool copy_from_user(void *to, user_address from, size_t size);
bool copy_to_user(user_address to, const void *from, size_t size);

/* Returns the string's length, -EFAULT, or -ENAMETOOLONG with as much as fits. */
long copy_string_from_user(char *to, user_address from, size_t capacity);

/* Returns 0, or -EFAULT. */
static inline long give_to_user(user_address to, const void *from, size_t size)
{
    return copy_to_user(to, from, size) ? 0 : -EFAULT;
}
