/* System V semaphores and shared memory. */
// cpus: 1 4
#include "expect.h"

#include <sys/sem.h>
#include <sys/shm.h>

static int set;

static int step(int member, int amount, int flags)
{
    return semop(set, &(struct sembuf){member, amount, flags}, 1);
}

static void expect_values(int first, int second)
{
    unsigned short values[2];
    EXPECT_OK(semctl(set, 0, GETALL, values));
    EXPECT_EQUAL(values[0], first);
    EXPECT_EQUAL(values[1], second);
}

static void test_keys(void)
{
    key_t key = 0x5b000000 + getpid();
    EXPECT_ERRNO(semget(key, 2, 0600), ENOENT);
    EXPECT_ERRNO(semget(key, 0, IPC_CREAT | 0600), EINVAL);
    EXPECT((set = semget(key, 2, IPC_CREAT | IPC_EXCL | 0600)) >= 0);
    EXPECT_EQUAL(semget(key, 0, 0), set);
    EXPECT_ERRNO(semget(key, 3, 0), EINVAL);
    EXPECT_ERRNO(semget(key, 2, IPC_CREAT | IPC_EXCL), EEXIST);
    EXPECT_ERRNO(shmget(key, 1, 0), ENOENT);

    struct semid_ds status;
    EXPECT(semctl(set, 0, IPC_STAT, &status) == 0 && status.sem_nsems == 2 &&
           status.sem_otime == 0);
    status.sem_perm.mode = 0640;
    EXPECT(semctl(set, 0, IPC_SET, &status) == 0 && step(0, 0, 0) == 0);
    EXPECT(semctl(set, 0, IPC_STAT, &status) == 0 && status.sem_perm.mode == 0640 &&
           status.sem_otime != 0);
}

static void test_all_or_nothing(void)
{
    struct sembuf both[] = {{0, -1, 0}, {1, -1, IPC_NOWAIT}};
    EXPECT_OK(semctl(set, 0, SETALL, (unsigned short[]){1, 0}));
    EXPECT_ERRNO(semop(set, both, 2), EAGAIN);
    both[1].sem_flg = 0;
    EXPECT_ERRNO(semtimedop(set, both, 2, &(struct timespec){0, MILLISECOND}), EAGAIN);
    expect_values(1, 0);
    EXPECT_ERRNO(step(0, 0, IPC_NOWAIT), EAGAIN);
    EXPECT_ERRNO(step(2, 1, 0), EFBIG);
    EXPECT_ERRNO(step(0, 32767, 0), ERANGE);
    EXPECT_ERRNO(semctl(set, 0, SETVAL, -1), ERANGE);
    EXPECT_ERRNO(semctl(set, 2, GETVAL), EINVAL);
    EXPECT_ERRNO(semop(set, both, 0), EINVAL);
    EXPECT(step(1, 1, 0) == 0 && semop(set, both, 2) == 0);
    expect_values(0, 0);
    EXPECT_EQUAL(semctl(set, 1, GETPID), getpid());
}

ROUTINE(take_both, semop(set, (struct sembuf[]){{0, -1, 0}, {1, -2, 0}}, 2))
ROUTINE(wait_for_zero, step(0, 0, 0))
ROUTINE(take_one, step(0, -1, 0) < 0 ? errno : 0)

static void test_waiting(void)
{
    pid_t child = spawn(take_both, NULL);
    WAIT_UNTIL(semctl(set, 0, GETNCNT) == 1);
    step(0, 1, 0);
    EXPECT(semctl(set, 0, GETNCNT) == 0 && semctl(set, 1, GETNCNT) == 1);
    expect_values(1, 0);
    EXPECT_OK(semctl(set, 1, SETVAL, 2));
    expect_values(0, 0); /* it was served at once, so nobody can get in before it */
    EXPECT_OK(reap(child));

    /* Every waiter sees the zero, however briefly it lasts. */
    step(0, 1, 0);
    pid_t one = spawn(wait_for_zero, NULL), other = spawn(wait_for_zero, NULL);
    WAIT_UNTIL(semctl(set, 0, GETZCNT) == 2);
    EXPECT(step(0, -1, 0) == 0 && step(0, 1, 0) == 0);
    EXPECT(reap(one) == 0 && reap(other) == 0 && step(0, -1, 0) == 0);
}

ROUTINE(do_nothing, 0)
ROUTINE(hold_for_ever,
        step(0, -1, SEM_UNDO) || reap(spawn(do_nothing, NULL)) || step(1, 2, SEM_UNDO) || pause())

static pid_t start_holder(void)
{
    EXPECT_OK(semctl(set, 0, SETALL, (unsigned short[]){1, 0}));
    pid_t holder = spawn(hold_for_ever, NULL);
    WAIT_UNTIL(semctl(set, 1, GETVAL) == 2);
    expect_values(0, 2); /* the end of its own child has undone nothing */
    return holder;
}

static void test_undo(void)
{
    pid_t holder = start_holder(), heir = spawn(take_one, NULL);
    step(1, -1, 0);
    kill(holder, SIGKILL);
    EXPECT(reap(holder) == -SIGKILL && reap(heir) == 0);
    expect_values(0, 0);

    holder = start_holder();
    EXPECT_OK(semctl(set, 0, SETVAL, 5));
    kill(holder, SIGKILL);
    reap(holder);
    expect_values(5, 0);
}

static void test_removal(void)
{
    EXPECT_OK(semctl(set, 0, SETVAL, 0));
    pid_t child = spawn(take_one, NULL);
    WAIT_UNTIL(semctl(set, 0, GETNCNT) == 1);
    EXPECT_OK(semctl(set, 0, IPC_RMID));
    EXPECT_EQUAL(reap(child), EIDRM);
    EXPECT_ERRNO(step(0, 1, 0), EINVAL);
}

static long attachments(int segment)
{
    struct shmid_ds status;
    return shmctl(segment, IPC_STAT, &status) == 0 ? (long)status.shm_nattch : -1;
}

ROUTINE(count_attachments, attachments(*(int *)argument))

static void test_segments(void)
{
    struct shmid_ds status;
    int segment = shmget(IPC_PRIVATE, 5000, 0600);
    EXPECT(shmctl(segment, IPC_STAT, &status) == 0 && status.shm_segsz == 5000);
    EXPECT(status.shm_cpid == getpid() && status.shm_lpid == 0 && status.shm_nattch == 0);
    int *one = shmat(segment, NULL, 0);
    EXPECT_EQUAL(reap(spawn(count_attachments, &segment)), 2);

    EXPECT_OK(shmctl(segment, IPC_RMID, NULL));
    const int *other = shmat(segment, NULL, SHM_RDONLY);
    one[1200] = 7;
    EXPECT(attachments(segment) == 2 && other[1200] == 7);
    EXPECT_ERRNO(shmdt(one + 1024), EINVAL);
    EXPECT(shmdt(other) == 0 && shmat(segment, other, 0) == other);
    EXPECT(shmdt(other) == 0 && shmdt(one) == 0 && attachments(segment) == -1);
    EXPECT_ERRNO(shmget(IPC_PRIVATE, 0, 0600), EINVAL);
}

int main(void)
{
    test_keys();
    test_all_or_nothing();
    test_waiting();
    test_undo();
    test_removal();
    test_segments();
}
