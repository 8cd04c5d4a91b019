/* Runs two processes against each other. */
#include "race.h"

#include <stdarg.h>

static void (*operations[2])(void);

void show_variables(int count, const char *legend)
{
    open_picture(count, 4);
    fprintf(narration, "The picture shows %s.\n", legend);
}

static void repeat(void)
{
    for (int round = 0; round < rounds; round++)
        operations[me]();
}

void run_race(void (*first)(void), void (*second)(void))
{
    operations[0] = first;
    operations[1] = second;
    print_headings();
    start_processes(2, "process", repeat);
    wait_for_processes();
    fprintf(narration, "\n");
}

void hesitate(void)
{
    pass_time(5);
}

void print_result(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    printf("\n");
    fflush(stdout); /* a broken rule may follow */
}
