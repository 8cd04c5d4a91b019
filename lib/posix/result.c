/* Where a failed call sets errno. */
#include "posix/result.h"

long __baton_with_errno(long result)
{
    if (result >= 0)
        return result;
    errno = (int)-result;
    return -1;
}
