/* The waiting room is a mailbox, and each customer has another for the reply. */
#include "shop.h"

#include <baton/mailbox.h>
#include <stdlib.h>

struct shop {
    baton_mailbox_t room;
    baton_mailbox_t replies[SHOP_CUSTOMER_LIMIT];
};

static _Thread_local int my_customer;

static int receive_number(baton_mailbox_t *mailbox)
{
    baton_message_t message;
    baton_mailbox_receive(mailbox, &message);
    return message.data[0];
}

struct shop *shop_create(int barbers, int chairs)
{
    (void)barbers;
    struct shop *shop = calloc(1, sizeof *shop);
    baton_mailbox_init(&shop->room, chairs);
    return shop;
}

int shop_visit(struct shop *shop, int customer)
{
    if (baton_mailbox_trysend(&shop->room, &(char){customer}, 1) != 0)
        return SHOP_FULL;
    return receive_number(&shop->replies[customer]);
}

int shop_next_customer(struct shop *shop, int barber)
{
    (void)barber;
    return my_customer = receive_number(&shop->room);
}

void shop_finish_haircut(struct shop *shop, int barber)
{
    baton_mailbox_send(&shop->replies[my_customer], &(char){barber}, 1);
}

void shop_destroy(struct shop *shop)
{
    baton_mailbox_destroy(&shop->room);
    for (int i = 0; i < SHOP_CUSTOMER_LIMIT; i++)
        baton_mailbox_destroy(&shop->replies[i]);
    free(shop);
}
