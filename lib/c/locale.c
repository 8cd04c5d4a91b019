/* The one locale. */
#include <locale.h>
#include <string.h>

#include "c/public.h"

PUBLIC char *setlocale(int category, const char *name)
{
    bool known =
        name == NULL || *name == '\0' || strcmp(name, "C") == 0 || strcmp(name, "POSIX") == 0;
    return known && category >= LC_CTYPE && category <= LC_ALL ? "C" : NULL;
}
