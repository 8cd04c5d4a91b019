/* GNU's way to report an error. */
#pragma once

/* Prints the program's name, the message and, unless the second argument is 0, that error's
 * description. Exits with the first argument as status, unless that is 0. */
void error(int, int, const char *, ...) __attribute__((__format__(__printf__, 3, 4)));
