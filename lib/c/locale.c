/* The one locale. */
#include <locale.h>
#include <string.h>

#include "c/public.h"

PUBLIC char *setlocale(int category, const char *name)
{
    bool known = name == NULL || *name == '\0' || strcmp(name, "C") == 0 ||
                 strcmp(name, "POSIX") == 0 || strcmp(name, "C.UTF-8") == 0;
    return known && category >= LC_CTYPE && category <= LC_ALL ? "C" : NULL;
}

PUBLIC struct lconv *localeconv(void)
{
    static struct lconv conventions = {".", "", "", ""};
    return &conventions;
}
