// cpus: 1 4
// Mailboxes: order, capacity, the rendezvous, the sender's name, and messages to a process.
#include "../../posix/expect.h"

#include <baton/mailbox.h>

static baton_mailbox_t *mailbox;

static bool is_message(const baton_message_t *message, const char *text, pid_t sender)
{
    return message->size == strlen(text) && memcmp(message->data, text, message->size) == 0 &&
           message->sender == sender;
}

static void expect_next(const char *text, pid_t sender)
{
    baton_message_t message;
    EXPECT_OK(baton_mailbox_receive(mailbox, &message));
    EXPECT(is_message(&message, text, sender));
}

ROUTINE(send_text, baton_mailbox_send(mailbox, argument, strlen(argument)))
ROUTINE(receive_one, baton_mailbox_receive(mailbox, &(baton_message_t){0}))

static void test_capacity(void)
{
    baton_message_t message;
    EXPECT_EQUAL(baton_mailbox_init(mailbox, BATON_MAILBOX_MAX + 1), EINVAL);
    EXPECT_OK(baton_mailbox_init(mailbox, 2));
    EXPECT_EQUAL(baton_mailbox_send(mailbox, &message, BATON_MESSAGE_MAX + 1), EMSGSIZE);
    EXPECT_EQUAL(baton_mailbox_tryreceive(mailbox, &message), EAGAIN);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, baton_mailbox_timedreceive(mailbox, &message, &deadline),
                          ETIMEDOUT);

    EXPECT(send_text("one") == 0 && send_text("") == 0);
    EXPECT_EQUAL(baton_mailbox_trysend(mailbox, "x", 1), EAGAIN);
    EXPECT_AFTER_DEADLINE(CLOCK_REALTIME, baton_mailbox_timedsend(mailbox, "x", 1, &deadline),
                          ETIMEDOUT);
    expect_cancelled(start_blocked(send_text, "cancelled"));
    pid_t child = spawn(send_text, "three");
    expect_next("one", getpid());
    expect_next("", getpid());
    expect_next("three", child);
    EXPECT_OK(reap(child));

    EXPECT_OK(send_text("dropped"));
    EXPECT_OK(baton_mailbox_destroy(mailbox));
}

static void test_rendezvous(void)
{
    EXPECT_OK(baton_mailbox_init(mailbox, 0));
    EXPECT_EQUAL(baton_mailbox_trysend(mailbox, "x", 1), EAGAIN);
    pthread_t sender = start_blocked(send_text, "hello");
    EXPECT_EQUAL(baton_mailbox_destroy(mailbox), EBUSY);
    expect_next("hello", getpid());
    EXPECT_OK(finish(sender));

    pthread_t receiver = start_blocked(receive_one, NULL);
    EXPECT_OK(baton_mailbox_trysend(mailbox, "x", 1));
    EXPECT_OK(finish(receiver));
}

static void *reply(void *unused)
{
    baton_message_t message;
    EXPECT_OK(baton_process_receive(&message));
    EXPECT(is_message(&message, "ping", getppid()));
    EXPECT_OK(baton_process_send(message.sender, "pong", 4));
    return unused;
}

static void test_to_process(void)
{
    baton_message_t message;
    EXPECT_EQUAL(baton_process_tryreceive(&message), EAGAIN);
    pid_t child = spawn(reply, NULL);
    EXPECT_OK(baton_process_trysend(child, "ping", 4));
    EXPECT_OK(reap(child));
    EXPECT_OK(baton_process_timedreceive(&message, &(struct timespec){0, 0}));
    EXPECT(is_message(&message, "pong", child));
    EXPECT_EQUAL(baton_process_send(child, "x", 1), ESRCH);
}

int main(void)
{
    mailbox = shared_memory(sizeof *mailbox);
    test_capacity();
    test_rendezvous();
    test_to_process();
}
