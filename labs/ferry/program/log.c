/* One semaphore guards both the file and the number of its last line. */
#include "log.h"
#include <err.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/mman.h>

static FILE *file;
static sem_t *guard;
static int *lines;

/* Children inherit it, so its name can go at once. */
sem_t *make_semaphore(const char *name, unsigned value)
{
    sem_t *semaphore = sem_open(name, O_CREAT | O_EXCL, 0600, value);
    if (semaphore == SEM_FAILED)
        err(1, "%s", name);
    sem_unlink(name);
    return semaphore;
}

void log_open(void)
{
    guard = make_semaphore("/ferry-log", 1);
    file = fopen("ferry.log", "w");
    lines = mmap(NULL, sizeof *lines, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (file == NULL || lines == MAP_FAILED)
        err(1, "ferry.log");
}

void log_line(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    sem_wait(guard);
    fprintf(file, "%d: ", ++*lines);
    vfprintf(file, format, arguments);
    fputc('\n', file);
    fflush(file);
    sem_post(guard);
    va_end(arguments);
}
