/* The three ways to report a failure, and how to get from one to another.
 *
 * A system call returns a negated error number, a pthread function returns the number itself, and
 * most other functions return -1 and leave the number in errno.
 */
#pragma once

#include <errno.h>

/* Turns a system call's result into -1 and errno if it is an error. */
long __baton_with_errno(long result);

/* Turns a system call's result into what a pthread function returns. */
static inline int error_of(long result)
{
    return result < 0 ? (int)-result : 0;
}

/* Turns an error number into what most other functions return: 0, or -1 with errno set. */
static inline int status_of(int error)
{
    return error ? (int)__baton_with_errno(-error) : 0;
}

/* After a call made with DEADLINE_NOW, a time-out means `busy`. */
static inline int error_of_try(int error, int busy)
{
    return error == ETIMEDOUT ? busy : error;
}
