/* Passengers queue in shared memory, and the ferry calls each by a semaphore of its own. It sleeps
 * at random, prints as it goes, and opens the log anew for each line. */
#include <fcntl.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LIMIT = 100 };

static struct quay {
    int lines, queued, queue[LIMIT];
} * quay;
static sem_t *mutex, *waiting, *answer, *called[LIMIT + 1];

static void say(const char *who, int id, const char *what)
{
    sem_wait(mutex);
    FILE *log = fopen("ferry.log", "a");
    fprintf(log, "%d: %s", ++quay->lines, who);
    if (id > 0)
        fprintf(log, " %d", id);
    fprintf(log, "%s\n", what);
    fclose(log);
    sem_post(mutex);
}

static void passenger(int id)
{
    srand(getpid());
    usleep(rand() % 5000);
    say("passenger", id, " arrives");
    sem_wait(mutex);
    quay->queue[quay->queued++] = id;
    sem_post(mutex);
    sem_post(waiting);
    sem_wait(called[id]);
    say("passenger", id, " boards");
    sem_post(answer);
    sem_wait(called[id]);
    say("passenger", id, " gets off");
    sem_post(answer);
}

static void call(int place)
{
    sem_wait(mutex);
    sem_post(called[quay->queue[place]]);
    sem_post(mutex);
    sem_wait(answer);
}

static void ferry(int passengers, int seats)
{
    for (int first = 0, end; first < passengers; first = end) {
        say("ferry opens", 0, "");
        for (end = first; end < passengers && end - first < seats; end++) {
            sem_wait(waiting);
            call(end);
        }
        say("ferry leaves with", end - first, "");
        printf("crossing with %d\n", end - first);
        usleep(2000);
        say("ferry lands", 0, "");
        for (int place = end - 1; place >= first; place--)
            call(place);
    }
}

static sem_t *named(int number, unsigned value)
{
    char name[32];
    snprintf(name, sizeof name, "/quay.%d.%d", getpid(), number);
    sem_t *semaphore = sem_open(name, O_CREAT | O_EXCL, 0600, value);
    sem_unlink(name);
    return semaphore;
}

static int argument(const char *text, int least)
{
    char *end;
    long value = strtol(text, &end, 10);
    if (*text == '\0' || *end != '\0' || value < least || value > LIMIT) {
        fprintf(stderr, "usage: ferry PASSENGERS SEATS\n");
        exit(1);
    }
    return (int)value;
}

int main(int count, char **words)
{
    int passengers = argument(count == 3 ? words[1] : "", 0), seats = argument(words[2], 1);
    int memory = shm_open("/quay", O_RDWR | O_CREAT | O_TRUNC, 0600);
    ftruncate(memory, sizeof *quay);
    quay = mmap(NULL, sizeof *quay, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
    shm_unlink("/quay");
    unlink("ferry.log");
    mutex = named(-1, 1);
    waiting = named(-2, 0);
    answer = named(-3, 0);
    for (int id = 1; id <= passengers; id++)
        called[id] = named(id, 0);
    for (int id = 0; id <= passengers; id++) {
        if (fork() != 0)
            continue;
        if (id == 0)
            ferry(passengers, seats);
        else
            passenger(id);
        exit(0);
    }
    for (int id = 0; id <= passengers; id++)
        wait(NULL);
    say("all are across", 0, "");
    return 0;
}
