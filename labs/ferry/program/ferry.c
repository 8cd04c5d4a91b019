/* The ferry hands out one permit for each passenger, and waits for as many answers. */
#include "log.h"
#include <err.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LIMIT = 100 };

static sem_t *may_board, *may_get_off, *has_moved;

static void passenger(int id)
{
    log_line("passenger %d arrives", id);
    sem_wait(may_board);
    log_line("passenger %d boards", id);
    sem_post(has_moved);
    sem_wait(may_get_off);
    log_line("passenger %d gets off", id);
    sem_post(has_moved);
}

static void let_through(sem_t *gate, int count)
{
    for (int i = 0; i < count; i++)
        sem_post(gate);
    for (int i = 0; i < count; i++)
        sem_wait(has_moved);
}

static void ferry(int passengers, int seats)
{
    for (int left = passengers; left > 0; left -= seats) {
        int load = left < seats ? left : seats;
        log_line("ferry opens");
        let_through(may_board, load);
        log_line("ferry leaves with %d", load);
        log_line("ferry lands");
        let_through(may_get_off, load);
    }
}

static int number(const char *text, int least)
{
    char *end;
    long value = strtol(text, &end, 10);
    if (end == text || *end != '\0' || value < least || value > LIMIT)
        errx(1, "'%s' is not a number from %d to %d", text, least, LIMIT);
    return (int)value;
}

int main(int count, char **words)
{
    if (count != 3)
        errx(1, "usage: ferry PASSENGERS SEATS");
    int passengers = number(words[1], 0), seats = number(words[2], 1);
    log_open();
    may_board = make_semaphore("/ferry-board", 0);
    may_get_off = make_semaphore("/ferry-off", 0);
    has_moved = make_semaphore("/ferry-moved", 0);

    for (int id = 0; id <= passengers; id++) {
        pid_t child = fork();
        if (child < 0)
            err(1, "fork");
        if (child > 0)
            continue;
        if (id == 0)
            ferry(passengers, seats);
        else
            passenger(id);
        return 0;
    }
    while (wait(NULL) > 0)
        continue;
    log_line("all are across");
    return 0;
}
