/* The files, queues and System V objects of one round of the stress mix. */
#pragma once

#include "../../support/survival.h"

#include <mqueue.h>
#include <sys/file.h>
#include <sys/msg.h>
#include <sys/sem.h>
#include <sys/stat.h>

enum lock_way { BY_FLOCK, BY_OPEN_FILE, BY_PROCESS, LOCK_WAYS };
enum { PROCESSES = 3, LONGEST_MESSAGE = 100 };

/* Each holds a count, and is locked in its own way. */
static const char *const count_files[LOCK_WAYS] = {"by flock", "by open file", "by process"};

static struct unix_world {
    pid_t workers[PROCESSES];
    atomic_int enrolled;
    int set; /* of one semaphore, which is only ever used with SEM_UNDO */
    int box, fifo;
    mqd_t queue;

    /* The thread that went in last. A count would not do, as a holder may be killed. */
    atomic_int in_semaphore, in_lock[LOCK_WAYS], in_claim, has_token;
    atomic_long counted[LOCK_WAYS];
    atomic_long in_box, in_queue, in_log, in_signals; /* sums, as in struct world */
} * unix_world;

static void receive_amount(int number, siginfo_t *info, void *unused)
{
    (void)unused;
    EXPECT(number == SIGRTMIN && info->si_code == SI_QUEUE);
    unix_world->in_signals -= info->si_value.sival_int;
}

static void create_file(const char *name, const void *bytes, size_t size)
{
    int file = open(name, O_WRONLY | O_CREAT | O_EXCL, 0600);
    EXPECT_EQUAL(write(file, bytes, size), size);
    close(file);
}

static void create_queues(void)
{
    struct msqid_ds status;
    unix_world->box = msgget(IPC_PRIVATE, 0600);
    EXPECT_OK(msgctl(unix_world->box, IPC_STAT, &status));
    status.msg_qbytes = LONGEST_MESSAGE; /* so that senders wait too */
    EXPECT_OK(msgctl(unix_world->box, IPC_SET, &status));

    struct mq_attr attributes = {.mq_maxmsg = 1, .mq_msgsize = LONGEST_MESSAGE};
    unix_world->queue = mq_open("/mix", O_RDWR | O_CREAT | O_EXCL, 0600, &attributes);
    EXPECT_OK(mq_unlink("/mix"));
}

static void unix_world_create(void)
{
    struct sigaction action = {.sa_sigaction = receive_amount, .sa_flags = SA_SIGINFO | SA_RESTART};
    unix_world = shared_memory(sizeof *unix_world);
    EXPECT_OK(sigaction(SIGRTMIN, &action, NULL));
    unix_world->set = semget(IPC_PRIVATE, 1, 0600);
    EXPECT_OK(semctl(unix_world->set, 0, SETVAL, 1));
    create_queues();

    for (int way = 0; way < LOCK_WAYS; way++)
        create_file(count_files[way], &(long){0}, sizeof(long));
    create_file("log", "", 0);
    EXPECT_OK(mkfifo("token", 0600));
    unix_world->fifo = open("token", O_RDWR | O_NONBLOCK);
    EXPECT_EQUAL(write(unix_world->fifo, "t", 1), 1);
}

static void unix_world_expect_balance(void)
{
    char bytes[2];
    for (int way = 0; way < LOCK_WAYS; way++) {
        long count;
        int file = open(count_files[way], O_RDONLY);
        EXPECT_EQUAL(read(file, &count, sizeof count), sizeof count);
        EXPECT_EQUAL(count, unix_world->counted[way]);
        close(file);
    }
    int log = open("log", O_RDONLY);
    while (read(log, bytes, 1) == 1)
        unix_world->in_log -= bytes[0];
    close(log);
    EXPECT_EQUAL(unix_world->in_log, 0);
    EXPECT_EQUAL(unix_world->in_box, 0);
    EXPECT_EQUAL(unix_world->in_queue, 0);
    EXPECT_EQUAL(unix_world->in_signals, 0);
    EXPECT_EQUAL(read(unix_world->fifo, bytes, sizeof bytes), 1);
}

/* Once the round's processes have all ended, however they did, they can hold nothing. */
static void unix_world_destroy(void)
{
    WAIT_UNTIL(system_now().processes == 1);
    EXPECT_EQUAL(semctl(unix_world->set, 0, GETVAL), 1);
    for (int way = 0; way < LOCK_WAYS; way++) {
        int file = open(count_files[way], O_RDWR);
        EXPECT_OK(way == BY_FLOCK ? flock(file, LOCK_EX | LOCK_NB) : lockf(file, F_TLOCK, 0));
        EXPECT(close(file) == 0 && unlink(count_files[way]) == 0);
    }
    EXPECT_OK(semctl(unix_world->set, 0, IPC_RMID));
    EXPECT_OK(msgctl(unix_world->box, IPC_RMID, NULL));
    EXPECT_OK(mq_close(unix_world->queue));
    EXPECT(close(unix_world->fifo) == 0 && unlink("token") == 0 && unlink("log") == 0);
    unlink("claim");
    unlink("old claim");
    EXPECT_OK(munmap(unix_world, sizeof *unix_world));
}
