/* Lines from several threads of two processes are never torn, even those longer than any buffer. */
// output: \A(?:<(?:a{20}|b{900}|c{1500}|d{9000})>\n){32}\Z
// cpus: 1 4
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 4, LINES = 4 };

static const int lengths[THREADS] = {20, 900, 1500, 9000};

static void *print(void *argument)
{
    const int *length = argument;
    char half[5000] = "";
    memset(half, 'a' + (int)(length - lengths), (size_t)*length / 2);
    for (int i = 0; i < LINES; i++)
        printf("<%s%s>\n", half, half);
    return NULL;
}

int main(void)
{
    fork();
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, print, (void *)&lengths[i]);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    wait(NULL);
    return 0;
}
