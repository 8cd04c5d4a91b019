/* Messages that outlive their sender count against one quota, and leave room for the next program.
 */
// options: --memory 24
#include "../../posix/expect.h"

#include <baton/mailbox.h>
#include <mqueue.h>
#include <sys/msg.h>

enum { MAILBOXES = 1024, QUEUES = 1000 };

static struct {
    long type;
    char text[8192];
} longest = {1, ""};

static void *fill_mailboxes(void *unused)
{
    int memory = shm_open("/post", O_CREAT | O_RDWR, 0600), error = 0;
    EXPECT_OK(ftruncate(memory, MAILBOXES * sizeof(baton_mailbox_t)));
    baton_mailbox_t *boxes =
        mmap(NULL, MAILBOXES * sizeof *boxes, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
    for (int i = 0; i < MAILBOXES && error == 0; i++) {
        error = baton_mailbox_init(&boxes[i], 1024);
        for (int sent = 0; sent < 1024 && error == 0; sent++)
            error = baton_mailbox_send(&boxes[i], "x", 1);
    }
    EXPECT_EQUAL(error, ENOMEM);
    return unused;
}

static void *fill_system_v(void *unused)
{
    int key = 1;
    for (int queue; (queue = msgget(key, IPC_CREAT | 0600)) >= 0 &&
                    msgsnd(queue, &longest, 8192, 0) == 0 && msgsnd(queue, &longest, 8192, 0) == 0;)
        key++;
    EXPECT(key < QUEUES && (errno == ENOMEM || errno == ENOSPC));
    return unused;
}

static void *fill_posix(void *unused)
{
    mqd_t queue =
        mq_open("/post", O_CREAT | O_RDWR | O_NONBLOCK, 0600, &(struct mq_attr){0, 65536, 8192, 0});
    while (mq_send(queue, longest.text, 8192, 0) == 0)
        continue;
    EXPECT_EQUAL(errno, ENOMEM);
    return unused;
}

static size_t free_pages(void)
{
    baton_system_info_t info;
    EXPECT_OK(baton_system_info(&info));
    return info.free_pages;
}

static void expect_room_after(thread_routine *fill, size_t at_start)
{
    EXPECT_OK(reap(spawn(fill, NULL)));
    EXPECT(free_pages() < at_start * 3 / 4);
    void *block = malloc(at_start / 4 * 4096);
    EXPECT(block != NULL);
    free(block);
}

int main(void)
{
    size_t at_start = free_pages();
    expect_room_after(fill_mailboxes, at_start);
    EXPECT_OK(shm_unlink("/post"));
    expect_room_after(fill_posix, at_start);
    EXPECT_OK(mq_unlink("/post"));
    expect_room_after(fill_system_v, at_start);
}
