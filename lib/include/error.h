/* GNU's way to report an error. */
#pragma once

/* Prints the program's name, the message and, unless `number` is 0, that error's description.
 * Exits unless `status` is 0. */
void error(int status, int number, const char *format, ...)
    __attribute__((__format__(__printf__, 3, 4)));
