// cpus: 1 4
// options: -I lib --memory 32
// report: is killed: out of memory\n +in touch_too_much
// report: is killed: out of memory\n(.*\n)* +in lock_with_nothing_left
/* Asking for too much memory is an error, touching too much is fatal, and all of it comes back. */
#include "../support/survival.h"

static long wait_for_mutex(void)
{
    struct sync_object held = {.state = getppid()};
    return -system_call(SYS_mutex_acquire, &held, system_call(SYS_clock, CLOCK_SINCE_BOOT) + 1000);
}

/* After malloc has failed there is still room for the stack to grow and for threads to wait. */
static void *allocate_everything(void *unused)
{
    for (size_t size = MEBIBYTE; size >= PAGE; size /= 4) {
        while (mmap(NULL, size, READ_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED)
            continue;
        EXPECT_EQUAL(errno, ENOMEM);
    }
    EXPECT(malloc(MEBIBYTE) == NULL);
    volatile char deep[64 * PAGE];
    for (size_t i = 0; i < sizeof deep; i += PAGE)
        deep[i] = 1;
    EXPECT_EQUAL(wait_for_mutex(), ETIMEDOUT);
    return unused;
}

static _Noreturn void *touch_too_much(void *unused)
{
    (void)unused;
    for (volatile char *byte = vast_area();; byte += PAGE)
        *byte = 1;
}

/* Few programs look at what a lock returns, so an error would quietly let two threads in. */
static void *lock_with_nothing_left(void *unused)
{
    struct sync_object *mailboxes = private_memory(PAGE, READ_WRITE, 0);
    struct message message;
    exhaust_memory(vast_area());
    while (system_call(SYS_mailbox_receive, mailboxes++, &message, DEADLINE_NOW) != -ENOMEM)
        continue;
    wait_for_mutex();
    return unused;
}

ROUTINE(wait_for_ever, pause())

static void *create_threads(void *unused)
{
    pthread_t thread;
    int error, count = 0;
    while ((error = pthread_create(&thread, NULL, wait_for_ever, unused)) == 0)
        count++;
    EXPECT_EQUAL(error, EAGAIN);
    EXPECT(count > 100);
    return unused;
}

static void *fill_named_memory(void *unused)
{
    int descriptor = shm_open("/hoard", O_RDWR | O_CREAT, 0600);
    EXPECT_ERRNO(ftruncate(descriptor, 1L << 40), EFBIG);
    for (off_t offset = 0;; offset += 16L * PAGE) {
        EXPECT_OK(ftruncate(descriptor, offset + 16L * PAGE));
        void *piece = mmap(NULL, 16L * PAGE, READ_WRITE, MAP_SHARED, descriptor, offset);
        if (piece == MAP_FAILED)
            break;
    }
    EXPECT_EQUAL(errno, ENOMEM);
    return unused;
}

static void *use_up_names(void *unused)
{
    int descriptor = 0;
    char name[16];
    for (int i = 0; descriptor >= 0; i++) {
        snprintf(name, sizeof name, "/%d", i);
        close(descriptor = shm_open(name, O_RDWR | O_CREAT, 0600));
    }
    return unused;
}

ROUTINE(take_a_mebibyte, malloc(MEBIBYTE) == NULL)

/* Names outlive their program, so they must not be able to take everything. */
static void hoard_by_name(void)
{
    struct system_info before = starting_counts();
    EXPECT_OK(reap(spawn_in_job(0, fill_named_memory, NULL)));
    EXPECT_OK(reap(spawn_in_job(0, use_up_names, NULL)));
    EXPECT_OK(reap(spawn_in_job(0, take_a_mebibyte, NULL)));
    EXPECT_OK(shm_unlink("/hoard"));
    char name[16] = "/0";
    for (int i = 1; shm_unlink(name) == 0; i++)
        snprintf(name, sizeof name, "/%d", i);
    expect_no_leak(before);
}

int main(void)
{
    EXPECT_OK(run_as_job(allocate_everything, NULL));
    EXPECT_EQUAL(run_as_job(touch_too_much, NULL), -SIGKILL);
    EXPECT_EQUAL(run_as_job(lock_with_nothing_left, NULL), -SIGKILL);
    EXPECT_OK(run_as_job(create_threads, NULL));
    hoard_by_name();
}
