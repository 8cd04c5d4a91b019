// Private and shared mappings, and named shared memory.
#include "expect.h"

#include <fcntl.h>
#include <sys/shm.h>
#include <sys/stat.h>

enum { PAGE = 4096, SIZE = 2 * PAGE, WRITABLE = PROT_READ | PROT_WRITE };

ROUTINE(scribble, *(volatile char *)argument = 'c')

static void test_anonymous(void)
{
    int flags = MAP_PRIVATE | MAP_ANONYMOUS;
    char *private = mmap(NULL, SIZE, WRITABLE, flags, -1, 0);
    char *shared = shared_memory(1);
    EXPECT(private != MAP_FAILED && private[SIZE - 1] == 0);
    EXPECT(reap(spawn(scribble, private)) == 'c' && private[0] == 0);
    EXPECT(reap(spawn(scribble, shared)) == 'c' && shared[0] == 'c');
    EXPECT_EQUAL(reap(spawn(scribble, mmap(NULL, 1, PROT_READ, flags, -1, 0))), -SIGSEGV);

    EXPECT_ERRNO(munmap(private + 1, PAGE), EINVAL);
    EXPECT_ERRNO(munmap(private, 0), EINVAL);
    EXPECT_OK(munmap(private, SIZE));
    EXPECT_EQUAL(reap(spawn(scribble, private)), -SIGSEGV);

    EXPECT_ERRNO(mmap(NULL, 0, WRITABLE, flags, -1, 0), EINVAL);
    EXPECT_ERRNO(mmap(NULL, PAGE, WRITABLE, MAP_ANONYMOUS, -1, 0), EINVAL);
    EXPECT_ERRNO(mmap(NULL, 1UL << 60, WRITABLE, flags, -1, 0), ENOMEM);
    EXPECT_ERRNO(mmap(NULL, PAGE, WRITABLE, MAP_SHARED, 99, 0), EBADF);
}

static off_t size_of(int descriptor)
{
    struct stat status;
    EXPECT_OK(fstat(descriptor, &status));
    return status.st_size;
}

static void test_named(const char *name)
{
    EXPECT_ERRNO(shm_open(name, O_RDWR, 0), ENOENT);
    int created = shm_open(name, O_RDWR | O_CREAT | O_EXCL, 0600);
    EXPECT(created >= 0 && size_of(created) == 0);
    EXPECT_ERRNO(shm_open(name, O_RDWR | O_CREAT | O_EXCL, 0600), EEXIST);
    int reading = shm_open(name + 1, O_RDONLY, 0);
    EXPECT_OK(shm_unlink(name));
    EXPECT_ERRNO(shm_unlink(name), ENOENT);

    EXPECT_ERRNO(ftruncate(created, -1), EINVAL);
    EXPECT_OK(ftruncate(created, SIZE));
    EXPECT_EQUAL(size_of(reading), SIZE);
    EXPECT_ERRNO(mmap(NULL, PAGE, WRITABLE, MAP_SHARED, reading, 0), EACCES);
    EXPECT_ERRNO(mmap(NULL, PAGE, WRITABLE, MAP_SHARED, created, 1), EINVAL);

    char *whole = mmap(NULL, SIZE, WRITABLE, MAP_SHARED, created, 0);
    char *second_page = mmap(NULL, PAGE, PROT_READ, MAP_SHARED, reading, PAGE);
    EXPECT(whole != MAP_FAILED && second_page != MAP_FAILED);
    EXPECT(close(created) == 0 && close(reading) == 0);
    whole[PAGE] = 'w';
    EXPECT_OK(msync(whole, SIZE, MS_SYNC));
    EXPECT_EQUAL(second_page[0], 'w');
}

static void test_system_v(void)
{
    int private = shmget(IPC_PRIVATE, 10, IPC_CREAT | 0600);
    int other = shmget(IPC_PRIVATE, 10, 0600);
    EXPECT(private >= 0 && other >= 0 && private != other && shmctl(other, IPC_RMID, NULL) == 0);
    EXPECT_ERRNO(shmat(other, NULL, 0), EINVAL);
    char *memory = shmat(private, NULL, 0);
    char *view = shmat(private, NULL, SHM_RDONLY);
    EXPECT_OK(shmctl(private, IPC_RMID, NULL));
    EXPECT(reap(spawn(scribble, memory)) == 'c' && view[0] == 'c');
    EXPECT_EQUAL(reap(spawn(scribble, view)), -SIGSEGV);
    EXPECT_OK(shmdt(memory));
    EXPECT_ERRNO(shmdt(memory), EINVAL);

    key_t key = ftok("/", 'B') ^ getpid();
    EXPECT_ERRNO(shmget(key, 10, 0), ENOENT);
    EXPECT_ERRNO(shmget(key, 0, IPC_CREAT | 0600), EINVAL);
    int keyed = shmget(key, 10, IPC_CREAT | IPC_EXCL | 0600);
    EXPECT(keyed >= 0 && shmget(key, 0, 0) == keyed);
    EXPECT_ERRNO(shmget(key, 10, IPC_CREAT | IPC_EXCL | 0600), EEXIST);
    EXPECT_ERRNO(shmget(key, SIZE, 0), EINVAL);
    EXPECT_OK(shmctl(keyed, IPC_RMID, NULL));
}

int main(void)
{
    char name[32];
    snprintf(name, sizeof name, "/baton-test-%d", getpid());
    test_anonymous();
    test_named(name);
    test_system_v();
}
