/* Mutual exclusion by message passing. A mailbox starts with one empty message, which serves as a
 * token: receive it to enter, and send it back to leave. */
#include "contest.h"

#include <baton/mailbox.h>

static baton_mailbox_t *box;

static void process(void)
{
    baton_message_t token;

    while (wants_to_enter()) {
        baton_mailbox_receive(box, &token);
        critical_section();
        baton_mailbox_send(box, "", 0);
    }
}

void message(void)
{
    box = new_mailbox(1);
    baton_mailbox_send(box, "", 0);
    require_bounded_waiting();
    run_contest(process);
}
