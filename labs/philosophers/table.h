/* The dining philosophers' table: a ring of seats, with one chopstick between each two.
 *
 * Do not change this file: the grader uses its own copy.
 */
#pragma once

enum { TABLE_SEAT_LIMIT = 16 };

struct table;

/* Returns a new table, at which everyone is thinking. `seats` is from 2 to TABLE_SEAT_LIMIT. They
 * are numbered from 0, and the last is next to the first. */
struct table *table_create(int seats);

/* One thread speaks for each seat, and calls these two by turns. */

/* Sleeps until the philosopher has both chopsticks, and so may eat. */
void table_pick_up(struct table *table, int seat);
void table_put_down(struct table *table, int seat);

/* Called once everyone is thinking again. */
void table_destroy(struct table *table);
