/* Messages on standard error that start with the program's name. Those without an x add errno's
 * description, and those that start with err then exit. */
#pragma once

#include <stdio.h>

void warn(const char *, ...) __PRINTF_LIKE(1, 2);
void warnx(const char *, ...) __PRINTF_LIKE(1, 2);
void vwarn(const char *, va_list) __PRINTF_LIKE(1, 0);
void vwarnx(const char *, va_list) __PRINTF_LIKE(1, 0);
__attribute__((__noreturn__)) void err(int, const char *, ...) __PRINTF_LIKE(2, 3);
__attribute__((__noreturn__)) void errx(int, const char *, ...) __PRINTF_LIKE(2, 3);
__attribute__((__noreturn__)) void verr(int, const char *, va_list) __PRINTF_LIKE(2, 0);
__attribute__((__noreturn__)) void verrx(int, const char *, va_list) __PRINTF_LIKE(2, 0);
