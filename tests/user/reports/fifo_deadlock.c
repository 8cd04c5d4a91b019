// status: 123
// report: waits for a writer to open FIFO "requests", in main \(fifo_deadlock.c:18\)
// report: waits for a writer to open FIFO "replies", in main \(fifo_deadlock.c:18\)
// report: waits for a descriptor to be ready, in main \(fifo_deadlock.c:17\)
/* Each side opens its reading end first, and a third process polls a pipe that nobody writes to. */
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

int main(void)
{
    int ends[2];
    if (mkfifo("requests", 0666) < 0 || mkfifo("replies", 0666) < 0 || pipe(ends) < 0)
        return 1;
    if (fork() == 0)
        return poll(&(struct pollfd){ends[0], POLLIN, 0}, 1, -1);
    return open(fork() == 0 ? "requests" : "replies", O_RDONLY);
}
