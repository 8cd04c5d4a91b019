// output: ^6 calls$
// A program may give its own functions the names of POSIX's, as textbooks do.
#include <pthread.h>
#include <stdio.h>
#include <time.h>

static int calls;

#define OWN(name)                                                                                  \
    void name(int *counter)                                                                        \
    {                                                                                              \
        ++*counter;                                                                                \
    }

OWN(wait)
OWN(signal)
OWN(read)
OWN(write)
OWN(sleep)
OWN(pause)
OWN(kill)
OWN(close)
OWN(mmap)

static void *use_library(void *unused)
{
    nanosleep(&(struct timespec){0, 1000}, NULL);
    printf("%d calls\n", calls);
    return unused;
}

int main(void)
{
    wait(&calls);
    signal(&calls);
    read(&calls);
    write(&calls);
    sleep(&calls);
    pause(&calls);

    pthread_t thread;
    return pthread_create(&thread, NULL, use_library, NULL) || pthread_join(thread, NULL) ||
           calls != 6;
}
