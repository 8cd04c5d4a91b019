/* Each passenger lets the next one through, and the last of a load wakes the ferry. */
#include <fcntl.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static struct {
    int lines, load, aboard;
} * shared;
static sem_t *writing, *ramp_on, *ramp_off, *captain;
static int log_file;

static void note(const char *format, int number)
{
    char text[64];
    snprintf(text, sizeof text, format, number);
    sem_wait(writing);
    dprintf(log_file, "%d: %s\n", ++shared->lines, text);
    sem_post(writing);
}

static void passenger(int id)
{
    note("passenger %d arrives", id);
    sem_wait(ramp_on);
    note("passenger %d boards", id);
    sem_post(++shared->aboard < shared->load ? ramp_on : captain);
    sem_wait(ramp_off);
    note("passenger %d gets off", id);
    sem_post(--shared->aboard > 0 ? ramp_off : captain);
}

static void ferry(int left, int seats)
{
    for (; left > 0; left -= shared->load) {
        shared->load = left < seats ? left : seats;
        note("ferry opens", 0);
        sem_post(ramp_on);
        sem_wait(captain);
        note("ferry leaves with %d", shared->load);
        note("ferry lands", 0);
        sem_post(ramp_off);
        sem_wait(captain);
    }
}

static sem_t *fresh(const char *name, unsigned value)
{
    sem_unlink(name);
    return sem_open(name, O_CREAT, 0600, value);
}

static int number(const char *text)
{
    size_t digits = strspn(text, "0123456789");
    return digits >= 1 && digits <= 3 && text[digits] == '\0' ? (int)strtol(text, NULL, 10) : -1;
}

int main(int count, char **words)
{
    int passengers = count == 3 ? number(words[1]) : -1, seats = count == 3 ? number(words[2]) : -1;
    if (passengers < 0 || passengers > 100 || seats < 1 || seats > 100) {
        fputs("bad arguments\n", stderr);
        return 1;
    }
    log_file = open("ferry.log", O_WRONLY | O_CREAT | O_TRUNC | O_APPEND, 0644);
    shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    writing = fresh("/writing", 1);
    ramp_on = fresh("/ramp_on", 0);
    ramp_off = fresh("/ramp_off", 0);
    captain = fresh("/captain", 0);
    for (int id = 1; id <= passengers; id++) {
        if (fork() == 0) {
            passenger(id);
            exit(0);
        }
    }
    if (fork() == 0) {
        ferry(passengers, seats);
        exit(0);
    }
    while (wait(NULL) > 0)
        continue;
    note("all are across", 0);
    return 0;
}
