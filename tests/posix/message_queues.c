/* System V and POSIX message queues. */
// cpus: 1 4
#include "expect.h"

#include <mqueue.h>
#include <sys/msg.h>

enum { LONGEST = 8192 };

static struct note {
    long type;
    char text[LONGEST + 1];
} sent, received;

static int box;
static mqd_t queue;

static int put(long type, const char *text, int flags)
{
    struct note note = {.type = type};
    strcpy(note.text, text);
    return msgsnd(box, &note, strlen(text) + 1, flags);
}

static bool gets_text(long type, int flags, const char *text)
{
    struct note note;
    return msgrcv(box, &note, LONGEST, type, flags) == (long)strlen(text) + 1 &&
           strcmp(note.text, text) == 0;
}

static void test_types(void)
{
    EXPECT(!put(5, "a", 0) && !put(3, "b", 0) && !put(2, "c", 0) && !put(2, "d", 0) &&
           !put(9, "e", 0));
    struct msqid_ds status;
    EXPECT(msgctl(box, IPC_STAT, &status) == 0 && status.msg_qnum == 5 && status.msg_cbytes == 10);
    EXPECT(status.msg_lspid == getpid() && status.msg_lrpid == 0);
    EXPECT_ERRNO(msgrcv(box, &received, 1, 4, IPC_NOWAIT), ENOMSG);
    EXPECT_ERRNO(msgrcv(box, &received, 1, 0, 0), E2BIG);
    EXPECT_ERRNO(msgrcv(box, &received, 1, 9, 0), E2BIG); /* it keeps its place, which is last */
    EXPECT(gets_text(-4, 0, "c") && gets_text(5, MSG_EXCEPT, "b") && gets_text(9, 0, "e") &&
           gets_text(0, 0, "a"));
    EXPECT(msgrcv(box, &received, 1, 0, MSG_NOERROR) == 1 && received.type == 2 &&
           received.text[0] == 'd');
    EXPECT_ERRNO(put(0, "", 0), EINVAL);
}

ROUTINE(wait_for_seven, gets_text(7, 0, "seven") ? 0 : errno)
ROUTINE(put_late, put(1, "late", 0))

static void test_waiting(void)
{
    pthread_t receiver = start_blocked(wait_for_seven, NULL);
    EXPECT(!put(6, "six", 0) && !put(7, "seven", 0));
    EXPECT(gets_text(0, 0, "six"));
    EXPECT_ERRNO(msgrcv(box, &received, LONGEST, 0, IPC_NOWAIT), ENOMSG); /* the waiter has it */
    EXPECT_OK(finish(receiver));

    sent.type = 1;
    for (int i = 0; i < LONGEST; i++)
        sent.text[i] = (char)(i % 251);
    EXPECT_ERRNO(msgsnd(box, &sent, LONGEST + 1, 0), EINVAL);
    EXPECT(msgsnd(box, &sent, LONGEST, 0) == 0 && msgsnd(box, &sent, LONGEST, 0) == 0);
    EXPECT_ERRNO(put(1, "", IPC_NOWAIT), EAGAIN);
    pthread_t sender = start_blocked(put_late, NULL);
    for (int i = 0; i < 2; i++)
        EXPECT(msgrcv(box, &received, LONGEST, 0, 0) == LONGEST &&
               !memcmp(sent.text, received.text, LONGEST));
    EXPECT(finish(sender) == 0 && gets_text(0, 0, "late"));

    expect_cancelled(start_blocked(wait_for_seven, NULL));
    receiver = start_blocked(wait_for_seven, NULL);
    EXPECT(msgctl(box, IPC_RMID, NULL) == 0 && finish(receiver) == EIDRM);
}

static void open_queue(void)
{
    char name[32];
    struct mq_attr attributes = {.mq_maxmsg = 3, .mq_msgsize = 4};
    snprintf(name, sizeof name, "/queue-test-%d", getpid());
    EXPECT_ERRNO(mq_open(name, O_RDWR), ENOENT);
    EXPECT_ERRNO(mq_open(name + 1, O_CREAT | O_RDWR, 0600, NULL), EINVAL);
    EXPECT_ERRNO(mq_open(name, O_CREAT | O_RDWR, 0600, &(struct mq_attr){0}), EINVAL);
    EXPECT((queue = mq_open(name, O_CREAT | O_RDWR, 0600, &attributes)) >= 0);
    EXPECT_ERRNO(mq_open(name, O_CREAT | O_EXCL | O_RDWR, 0600, NULL), EEXIST);

    mqd_t reader = mq_open(name, O_RDONLY | O_NONBLOCK);
    EXPECT_ERRNO(mq_send(reader, "x", 1, 0), EBADF);
    EXPECT_ERRNO(mq_receive(reader, received.text, 4, NULL), EAGAIN);
    EXPECT(mq_getattr(reader, &attributes) == 0 && attributes.mq_flags == O_NONBLOCK &&
           attributes.mq_maxmsg == 3);
    EXPECT(mq_close(reader) == 0 && mq_unlink(name) == 0);
    EXPECT_ERRNO(mq_unlink(name), ENOENT);
}

static bool receives(char letter, unsigned expected)
{
    char text[4];
    unsigned priority;
    return mq_receive(queue, text, sizeof text, &priority) == 1 && text[0] == letter &&
           priority == expected;
}

ROUTINE(send_urgent, mq_send(queue, "d", 1, 9))

static void test_priorities(void)
{
    EXPECT(!mq_send(queue, "a", 1, 1) && !mq_send(queue, "b", 1, 5) && !mq_send(queue, "c", 1, 5));
    EXPECT_ERRNO(mq_send(queue, "large", 5, 0), EMSGSIZE);
    EXPECT_ERRNO(mq_receive(queue, received.text, 3, NULL), EMSGSIZE);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, mq_timedsend(queue, "x", 1, 0, &deadline) ? errno : 0,
                          ETIMEDOUT);
    pid_t child = spawn(send_urgent, NULL);
    EXPECT(receives('b', 5) && reap(child) == 0);
    EXPECT(receives('d', 9) && receives('c', 5) && receives('a', 1));
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, mq_timedreceive(queue, received.text, 4, NULL, &deadline),
                          -1);
}

static void post(union sigval value)
{
    sem_post(value.sival_ptr);
}

static void test_notices(void)
{
    sem_t told;
    siginfo_t info;
    sigset_t wanted = only(SIGUSR1);
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1};
    mask_signal(SIG_BLOCK, SIGUSR1);
    EXPECT_OK(mq_notify(queue, &event));
    EXPECT_ERRNO(mq_notify(queue, &event), EBUSY);
    pid_t child = spawn(send_urgent, NULL);
    EXPECT(sigwaitinfo(&wanted, &info) == SIGUSR1 && info.si_code == SI_MESGQ &&
           info.si_pid == child);
    EXPECT(reap(child) == 0 && receives('d', 9));

    sem_init(&told, false, 0);
    event = (struct sigevent){.sigev_notify = SIGEV_THREAD, .sigev_value.sival_ptr = &told};
    event.sigev_notify_function = post;
    EXPECT(mq_notify(queue, &event) == 0 && send_urgent(NULL) == NULL && sem_wait(&told) == 0);
}

int main(void)
{
    EXPECT((box = msgget(IPC_PRIVATE, 0600)) >= 0);
    test_types();
    test_waiting();
    open_queue();
    test_priorities();
    test_notices();
}
