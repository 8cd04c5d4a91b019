/* Makes the calls on the shop, keeps a record of each visit, and judges the record. */
#pragma once

void open_shop(int barbers, int chairs);
void close_shop(void);

/* Each makes one call, and checks what can be known when it returns. */
void visit(int customer);
int call_customer(int barber);
void finish_haircut(int barber, int customer);

/* Call when no customer is on the way in. */
void check_refusals(void);

/* Call when every thread is asleep. Returns how many customers are in the waiting room. */
int inspect_shop(void);
