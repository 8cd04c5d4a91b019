/* A thread that only prints, or that waits for input, can be cancelled and leaves its stream free.
 */
// cpus: 1 2
#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

static void *print_forever(void *stream)
{
    pthread_cancel(pthread_self());
    while (fprintf(stream, "%d\n", 1) > 0)
        continue;
    return NULL;
}

static void *read_number(void *stream)
{
    int number;
    return fscanf(stream, "%d", &number) == 1 ? stream : NULL;
}

static void cancel(void *(*routine)(void *), FILE *stream)
{
    pthread_t thread;
    void *result;
    assert(pthread_create(&thread, NULL, routine, stream) == 0);
    pthread_cancel(thread);
    assert(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED);
    assert(ftrylockfile(stream) == 0);
    funlockfile(stream);
}

int main(void)
{
    int ends[2];
    assert(pipe(ends) == 0);
    FILE *in = fdopen(ends[0], "r");
    FILE *out = fdopen(ends[1], "w");
    setlinebuf(out);
    cancel(read_number, in);
    cancel(print_forever, out);
    fputs("1\n", out);
    assert(getc(in) == '1');
    return 0;
}
