/* Each thread's error number. */
#include <errno.h>

int *__baton_errno(void)
{
    static _Thread_local int number;
    return &number;
}
