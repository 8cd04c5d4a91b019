// cpus: 1 2 4
/* The mailbox. */
#include "sync/mailbox.h"
#include "mem/heap.h"
#include "support/mechanism.h"

enum { SENDERS = 3, LETTERS = 12 };

static struct mailbox mailbox;
static struct letter token, letters[SENDERS * LETTERS];
static int letters_used;

static enum wait_result send_token(struct wait_limit limit)
{
    return mailbox_send(&mailbox, &token, limit);
}

static enum wait_result receive_token(struct wait_limit limit)
{
    struct letter *letter;
    enum wait_result result = mailbox_receive(&mailbox, &letter, limit);
    EXPECT(letter == (result == WAIT_OK ? &token : NULL));
    return result;
}

static void put_token_back(void)
{
    EXPECT_OK(send_token(NO_WAIT));
}

static void take_token_out(void)
{
    EXPECT_OK(receive_token(NO_WAIT));
}

static void send_many(void)
{
    for (int i = 0; i < LETTERS; i++) {
        struct letter *letter = &letters[atomic_fetch_and_add(&letters_used, 1)];
        letter->message.size = i;
        EXPECT_OK(mailbox_send(&mailbox, letter, WAIT_FOREVER));
    }
}

static void delivers_once_and_in_order(int capacity)
{
    struct thread *senders[SENDERS + 1] = {0};
    int received[SENDERS] = {0};
    mailbox_init(&mailbox, "tested", capacity);
    letters_used = 0;
    for (int i = 0; i < SENDERS; i++)
        senders[i] = start_blocked("sender", send_many, 0);
    EXPECT_EQUAL(mailbox.count, capacity);

    for (int i = 0; i < SENDERS * LETTERS; i++) {
        struct letter *letter;
        EXPECT_OK(mailbox_receive(&mailbox, &letter, WAIT_FOREVER));
        for (int from = 0; from < SENDERS; from++) {
            if (senders[from]->id == letter->message.sender)
                EXPECT_EQUAL(letter->message.size, received[from]++);
        }
    }
    join_all(senders);
    for (int from = 0; from < SENDERS; from++)
        EXPECT_EQUAL(received[from], LETTERS);
}

static void await_token(void)
{
    EXPECT_OK(receive_token(WAIT_FOREVER));
}

static void capacity_zero_is_a_rendezvous(void)
{
    mailbox_init(&mailbox, "tested", 0);
    EXPECT_EQUAL(send_token(FROM_NOW(MILLISECOND)), WAIT_TIMED_OUT);
    EXPECT_EQUAL(receive_token(NO_WAIT), WAIT_TIMED_OUT);
    struct thread *receiver = start_blocked("receiver", await_token, 0);
    run_in_handler(put_token_back);
    thread_join(receiver);
}

static void send_in_vain(void)
{
    EXPECT_EQUAL(mailbox_send(&mailbox, letters, WAIT_FOREVER), WAIT_CLOSED);
}

static void receive_in_vain(void)
{
    EXPECT_EQUAL(receive_token(WAIT_FOREVER), WAIT_CLOSED);
}

static void closing_ends_waits_and_keeps_letters(void)
{
    mailbox_init(&mailbox, "tested", 1);
    struct thread *receiver = start_blocked("receiver", receive_in_vain, 0);
    mailbox_close(&mailbox);
    thread_join(receiver);
    send_in_vain();

    mailbox_init(&mailbox, "tested", 1);
    put_token_back();
    struct thread *sender = start_blocked("sender", send_in_vain, 0);
    mailbox_close(&mailbox);
    thread_join(sender);
    take_token_out();
    receive_in_vain();
}

static enum wait_result send_own_letter(struct wait_limit limit)
{
    struct letter *letter = heap_allocate(sizeof *letter);
    enum wait_result result = mailbox_send(&mailbox, letter, limit);
    if (result != WAIT_OK)
        heap_free(letter);
    return result;
}

static void make_room(void)
{
    struct letter *letter;
    EXPECT_OK(mailbox_receive(&mailbox, &letter, NO_WAIT));
    EXPECT_EQUAL(letter->message.sender, thread_current()->id);
    heap_free(letter);
}

void test_main(void)
{
    /* It makes a lock in two ways: held by whoever has the token, or by whoever fills the box. */
    mailbox_init(&mailbox, "tested", 1);
    put_token_back();
    test_as_lock((struct mechanism){receive_token, put_token_back});
    take_token_out();
    test_as_lock((struct mechanism){send_own_letter, make_room});

    RUN(delivers_once_and_in_order(0));
    RUN(delivers_once_and_in_order(4));
    RUN(capacity_zero_is_a_rendezvous());
    RUN(closing_ends_waits_and_keeps_letters());
}
