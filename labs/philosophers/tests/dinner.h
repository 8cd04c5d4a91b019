/* Seats philosophers at a new table, and holds them to the rules.
 *
 * A seat is written as one hexadecimal digit.
 */
#pragma once

/* The philosophers in `guests` run freely, and each eats `meals` times. */
void run_traffic(int seats, const char *guests, int meals);

/* Each of `guests` goes on eating until all of them are. */
void run_meeting(int seats, const char *guests);

/* Each of `guests` eats once, and dozes over the meal. */
void run_slow_meal(int seats, const char *guests);

/* In a script, naming a seat makes a thinker hungry, or an eater stop. It does nothing to one who
 * is hungry. The moves of one word happen together. After each word, everyone must fall asleep, and
 * nobody may wait without a reason. At the end, everyone who is hungry gets to eat. */
void run_scene(int seats, const char *script);

/* Plays the script once from each seat, as if the table were turned by one place each time. */
void run_scene_all_round(int seats, const char *script);

/* In chopsticks.c. */
void use_chopstick(int number);
