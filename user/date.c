/* Prints the date and the time. */
#include "utility.h"

#include <time.h>

int main(int argc, char **argv)
{
    if (argc > 2 || (argc == 2 && argv[1][0] != '+'))
        usage("date [+FORMAT]");
    char text[256] = "";
    time_t now = time(NULL);
    strftime(text, sizeof text, argc == 2 ? argv[1] + 1 : "%a %b %e %T %Z %Y", localtime(&now));
    puts(text);
    return 0;
}
