/* The steps of the stress mix that use System V IPC, queues, files and signals. */
#pragma once

#include "steps.h"
#include "unix_world.h"

#include <poll.h>

/* Some calls end with EINTR in spite of SA_RESTART. */
#define PERSIST(call)                                                                              \
    while ((call) < 0)                                                                             \
    EXPECT_EQUAL(errno, EINTR)

static bool succeeded(long result)
{
    return went_well(error_if(result < 0));
}

static void stay_alone(atomic_int *occupant, uint64_t *random)
{
    *occupant = gettid();
    dawdle(random);
    EXPECT_EQUAL(*occupant, gettid());
}

static int change_semaphore(short amount, const struct timespec *patience)
{
    return semtimedop(unix_world->set, &(struct sembuf){0, amount, SEM_UNDO}, 1, patience);
}

static void use_system_v_semaphore(uint64_t *random)
{
    const struct timespec moment = {0, random_below(random, 2L * MILLISECOND)};
    const struct timespec *patience = is_patient(random) ? NULL : &moment;
    int result = change_semaphore(-1, patience);
    if ((result < 0 && errno == EAGAIN && patience != NULL) || !succeeded(result))
        return;
    stay_alone(&unix_world->in_semaphore, random);
    EXPECT_OK(change_semaphore(1, NULL));
}

/* A message is as many bytes as its amount, each of which is that amount. */
static long amount_in(const char *text, long size)
{
    EXPECT(size > 0);
    for (long i = 0; i < size; i++)
        EXPECT_EQUAL(text[i], size);
    return size;
}

/* Whoever has sent goes on to receive, so there is a message for each receiver. */
static void use_system_v_queue(uint64_t *random)
{
    struct {
        long type;
        char text[LONGEST_MESSAGE];
    } message = {.type = 1 + random_below(random, 2)};
    long size = 1 + random_below(random, LONGEST_MESSAGE), type = message.type;
    memset(message.text, (int)size, size);
    if (!succeeded(msgsnd(unix_world->box, &message, size, 0)))
        return;
    unix_world->in_box += size;
    dawdle(random);
    PERSIST(size = msgrcv(unix_world->box, &message, LONGEST_MESSAGE, type, 0));
    EXPECT_EQUAL(message.type, type);
    unix_world->in_box -= amount_in(message.text, size);
}

static void use_posix_queue(uint64_t *random)
{
    char text[LONGEST_MESSAGE];
    long size = 1 + random_below(random, LONGEST_MESSAGE);
    unsigned priority;
    memset(text, (int)size, size);
    if (!succeeded(is_patient(random)
                       ? mq_send(unix_world->queue, text, size, size)
                       : mq_timedsend(unix_world->queue, text, size, size, SOON(random))))
        return;
    unix_world->in_queue += size;
    dawdle(random);
    size = mq_receive(unix_world->queue, text, sizeof text, &priority);
    unix_world->in_queue -= amount_in(text, size);
    EXPECT_EQUAL(priority, size);
}

static int set_lock(int file, enum lock_way way, short type)
{
    if (way == BY_FLOCK)
        return flock(file, type == F_UNLCK ? LOCK_UN : LOCK_EX);
    return fcntl(file, way == BY_PROCESS ? F_SETLKW : F_OFD_SETLKW,
                 &(struct flock){.l_type = type, .l_len = sizeof(long)});
}

static void count_in_file(enum lock_way way, uint64_t *random)
{
    long count;
    int file = open(count_files[way], O_RDWR);
    if (!succeeded(file))
        return;
    if (succeeded(set_lock(file, way, F_WRLCK))) {
        EXPECT_EQUAL(read(file, &count, sizeof count), sizeof count);
        stay_alone(&unix_world->in_lock[way], random);
        unix_world->counted[way] += succeeded(pwrite(file, &(long){count + 1}, sizeof count, 0));
        succeeded(set_lock(file, way, F_UNLCK)); /* closing is not enough: a fork may share it */
    }
    EXPECT_OK(close(file));
}

static void use_file_lock(uint64_t *random)
{
    static pthread_mutex_t own_threads = PTHREAD_MUTEX_INITIALIZER;
    enum lock_way way = random_below(random, LOCK_WAYS);
    if (way == BY_PROCESS)
        EXPECT_OK(pthread_mutex_lock(&own_threads));
    count_in_file(way, random);
    if (way == BY_PROCESS)
        EXPECT_OK(pthread_mutex_unlock(&own_threads));
}

/* What it holds must come free, or the others wait for ever. */
static void kill_a_holder(uint64_t *random)
{
    pid_t child = fork();
    if (child == 0) {
        change_semaphore(-1, NULL);
        set_lock(open(count_files[BY_PROCESS], O_RDWR), BY_PROCESS, F_WRLCK);
        _exit(pause());
    }
    if (!succeeded(child))
        return;
    usleep(random_below(random, 1000));
    EXPECT_OK(kill(child, SIGKILL));
    EXPECT_EQUAL(reap(child), -SIGKILL);
}

static void append_to_log(uint64_t *random)
{
    char amount = (char)random_below(random, 100);
    int log = open("log", O_WRONLY | O_APPEND);
    if (!succeeded(log))
        return;
    dawdle(random);
    if (succeeded(write(log, &amount, 1)))
        unix_world->in_log += amount;
    EXPECT_OK(close(log));
}

static void claim_name(uint64_t *random)
{
    int file = open("claim", O_WRONLY | O_CREAT | O_EXCL, 0600);
    if ((file < 0 && errno == EEXIST) || !succeeded(file))
        return;
    stay_alone(&unix_world->in_claim, random);
    if (!succeeded(rename("claim", "old claim")))
        EXPECT_OK(unlink("claim"));
    EXPECT_OK(close(file));
}

/* The FIFO holds one byte, and all who lack it poll. */
static void pass_token(uint64_t *random)
{
    struct pollfd entry = {.fd = open("token", O_RDWR | O_NONBLOCK), .events = POLLIN};
    char token;
    if (!succeeded(entry.fd))
        return;
    bool waits = is_patient(random), has_it;
    while (!(has_it = read(entry.fd, &token, 1) == 1) && waits) {
        EXPECT_EQUAL(errno, EAGAIN);
        PERSIST(poll(&entry, 1, -1));
        EXPECT_EQUAL(entry.revents, POLLIN);
    }
    if (has_it) {
        stay_alone(&unix_world->has_token, random);
        succeeded(write(entry.fd, &token, 1));
    }
    EXPECT_OK(close(entry.fd));
}

/* It interrupts some other step, which must keep its own rule all the same. */
static void send_signal(uint64_t *random)
{
    int amount = 1 + random_below(random, 100);
    pid_t worker = unix_world->workers[random_below(random, PROCESSES)];
    if (succeeded(sigqueue(worker, SIGRTMIN, (union sigval){.sival_int = amount})))
        unix_world->in_signals += amount;
}

static void (*const unix_steps[])(uint64_t *random) = {
    use_system_v_semaphore,
    use_system_v_queue,
    use_posix_queue,
    use_file_lock,
    use_file_lock,
    kill_a_holder,
    append_to_log,
    claim_name,
    pass_token,
    send_signal,
    send_signal,
};
