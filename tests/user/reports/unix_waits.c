// status: 123
// report: waits for semaphore 1 of set 1, in take \(unix_waits.c:\d+\)
// report: waits for semaphore 0 of set 1 to reach 0, in await_zero
// report: waits for room in message queue "/full", in send_two
// report: waits for a message in message queue "/empty", in receive
// report: waits for a descriptor to be ready, in poll_queue
// report: waits for a lock on file "ledger", in lock_whole .*\n +held by thread 3 \(main\)
// report: waits for a lock on file "ledger", in lock_range .*\n +held by thread 3 \(main\)
// report: waits for a signal, in main
/* A deadlock report names what each of these waits for. Under `run` no other program can come and
 * use a queue, so its having a name is no way out. */
#include "../../posix/expect.h"

#include <mqueue.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/sem.h>

static int set;
static mqd_t full, empty;
static char text[8];
static struct flock all = {.l_type = F_WRLCK};

ROUTINE(take, semop(set, &(struct sembuf){1, -1, 0}, 1))
ROUTINE(await_zero, semop(set, &(struct sembuf){0, 0, 0}, 1))
ROUTINE(send_two, mq_send(full, "a", 1, 0) + mq_send(full, "b", 1, 0))
ROUTINE(receive, mq_receive(empty, text, sizeof text, NULL))
ROUTINE(poll_queue, poll(&(struct pollfd){empty, POLLIN, 0}, 1, -1))
ROUTINE(lock_whole, flock(open("ledger", O_RDWR), LOCK_EX))
ROUTINE(lock_range, fcntl(open("ledger", O_RDWR), F_OFD_SETLKW, &all))

int main(void)
{
    thread_routine *const waits[] = {take,       await_zero, send_two,  receive,
                                     poll_queue, lock_whole, lock_range};
    struct mq_attr attributes = {.mq_maxmsg = 1, .mq_msgsize = sizeof text};
    set = semget(1234, 2, IPC_CREAT | 0600);
    EXPECT_OK(semctl(set, 0, SETVAL, 1));
    full = mq_open("/full", O_RDWR | O_CREAT, 0600, &attributes);
    empty = mq_open("/empty", O_RDWR | O_CREAT, 0600, &attributes);
    int ledger = open("ledger", O_RDWR | O_CREAT, 0600);
    EXPECT(flock(ledger, LOCK_EX) == 0 && fcntl(ledger, F_SETLK, &all) == 0);
    for (size_t i = 0; i < sizeof waits / sizeof *waits; i++)
        start(waits[i], NULL);
    pause();
}
