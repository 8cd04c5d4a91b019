// verdict: pass
// options: --schedules 200
// Pointers and indexes that come close to an edge, and stay inside it.
#include "../threads.h"
#include <malloc.h>

static sem_t asked, answered;
static int *request;
static int grid[2][3];
static _Thread_local int own[4];

static void *serve(void *first)
{
    own[3] = *(int *)first;
    sem_post(&answered);
    sem_wait(&asked);
    ++*request;
    sem_post(&answered);
    return NULL;
}

static void begin(pthread_t *server)
{
    int first = 1;
    pthread_create(server, NULL, serve, &first);
    sem_wait(&answered);
}

/* Its local lies where `first` did. */
static void ask(void)
{
    int number = 1;
    request = &number;
    sem_post(&asked);
    sem_wait(&answered);
    assert(number == 2);
}

static int compare(const void *one, const void *other)
{
    return *(const int *)one - *(const int *)other;
}

static void fill_to_the_edge(void)
{
    int local[] = {3, 1, 2};
    qsort(local, 3, sizeof *local, compare);
    for (int *cell = grid[1]; cell < &grid[1][3]; cell++)
        *cell = local[2];
    struct {
        long type;
        char text[1];
    } *message = malloc(sizeof *message + 20);
    for (int i = 0; i < 20; i++)
        message->text[i] = 'x';
    free(message);
    char *text = NULL;
    for (int size = 1; size < 80; size += 13) {
        text = realloc(text, size);
        text[size - 1] = 'x';
    }
    text[malloc_usable_size(text) - 1] = 'x';
    free(text);
}

int main(void)
{
    sem_init(&asked, 0, 0);
    sem_init(&answered, 0, 0);
    for (int round = 0; round < 2; round++) {
        pthread_t server;
        begin(&server);
        ask();
        pthread_join(server, NULL);
    }
    fill_to_the_edge();
}