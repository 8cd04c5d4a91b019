/* Runs barbers and customers in a new shop, and holds them to the rules. */
#pragma once

/* All threads run freely, and each customer comes `visits` times. */
void run_traffic(int barbers, int chairs, int customers, int visits);

/* A script directs the threads. The moves of one word happen together. After each word, everyone
 * must fall asleep, and nobody may be waiting who could go on.
 *
 *     c   a customer comes                         <   the oldest haircut is finished
 *     b   a barber on a break asks for a customer  >   the newest haircut is finished
 *     n   the oldest haircut is finished, and its barber asks for the next customer at once
 *     d   a customer waits at the door, and comes the moment that another is called
 *
 * Barbers start on a break, and take one after < and >. A move that nobody can make is skipped. At
 * the end, every customer is served. */
void run_scene(int barbers, int chairs, const char *script);

/* From now on, scenes also check the order in which customers are called. */
void require_arrival_order(void);

/* From now on, a waiting chair must be free by the time that shop_next_customer returns. */
void require_prompt_standing(void);

/* In hair.c. */
void touch_hair(int customer);
