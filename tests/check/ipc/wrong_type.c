/* The reply has another type than the one that is awaited. */
// verdict: deadlock
// report: process 3 waits for a message of type 2 in message queue 1, in main
// report: sends to message queue 1, now 1
#include <sys/msg.h>

int main(void)
{
    long type = 1;
    int queue = msgget(IPC_PRIVATE, 0600);
    msgsnd(queue, &type, 0, 0);
    msgrcv(queue, &type, 0, 2, 0);
}
