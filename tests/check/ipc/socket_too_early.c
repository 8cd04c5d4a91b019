/* A socket pair does not order what follows a send. */
// verdict: race
#include <pthread.h>
#include <sys/socket.h>
#include <unistd.h>

static int ends[2], shared;

static void *answer(void *unused)
{
    char token;
    recv(ends[1], &token, 1, 0);
    write(ends[1], &token, 1);
    shared++;
    return unused;
}

int main(void)
{
    pthread_t thread;
    char token;
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) < 0)
        return 1;
    pthread_create(&thread, NULL, answer, NULL);
    shared++;
    send(ends[0], "x", 1, 0);
    read(ends[0], &token, 1);
    shared++;
    return pthread_join(thread, NULL);
}
