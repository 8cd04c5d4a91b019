/* Copies between the kernel and the running program. */
#include "mem/user_memory.h"
#include "arch/trap.h"
#include <errno.h>

static bool is_user_range(user_address start, size_t size)
{
    return start < USER_TOP && size <= USER_TOP - start;
}

bool copy_from_user(void *to, user_address from, size_t size)
{
    return is_user_range(from, size) && copy_with_faults(to, (const void *)from, size);
}

bool copy_to_user(user_address to, const void *from, size_t size)
{
    return is_user_range(to, size) && copy_with_faults((void *)to, from, size);
}

long copy_string_from_user(char *to, user_address from, size_t capacity)
{
    for (size_t length = 0; length < capacity; length++) {
        if (!copy_from_user(&to[length], from + length, 1))
            return -EFAULT;
        if (to[length] == '\0')
            return (long)length;
    }
    to[capacity - 1] = '\0';
    return -ENAMETOOLONG;
}
