/* Makes philosophers eat and think, and judges where they come to rest.
 *
 * This file is compiled without the checker's hooks. Threads change places only at its calls, so
 * the record needs no lock, and adds no order that could hide a race.
 */
#include "dinner.h"
#include "table.h"

#include <baton/observe.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum state { THINKING, HUNGRY, EATING, PUTTING_DOWN };

static struct philosopher {
    int seat;
    bool has_thread;
    pthread_t thread;
    enum state state;
    struct observer_cue cue;
} philosophers[TABLE_SEAT_LIMIT];

static struct table *table;
static struct observer *observer;
static int seat_count, guest_count, meals_each;
static struct observer_cue go; /* so that the first thread is not done before the last exists */

static void start_eating(struct philosopher *self)
{
    table_pick_up(table, self->seat);
    observe_enter(observer, self->seat);
    use_chopstick(self->seat);
    use_chopstick((self->seat + 1) % seat_count);
    self->state = EATING;
}

static void stop_eating(struct philosopher *self)
{
    observe_leave(observer, self->seat);
    table_put_down(table, self->seat);
    self->state = THINKING;
}

static void *eat_freely(void *self)
{
    observe_await_cue(&go);
    for (int meal = 0; meal < meals_each; meal++) {
        start_eating(self);
        stop_eating(self);
    }
    return NULL;
}

static void *eat_together(void *self)
{
    observe_await_cue(&go);
    start_eating(self);
    observe_meeting(observer, guest_count);
    stop_eating(self);
    return NULL;
}

static void *eat_slowly(void *self)
{
    observe_await_cue(&go);
    start_eating(self);
    usleep(1000);
    stop_eating(self);
    return NULL;
}

/* A cue that leaves the philosopher thinking is the last. */
static void *follow_cues(void *argument)
{
    struct philosopher *self = argument;
    for (observe_await_cue(&self->cue); self->state != THINKING; observe_await_cue(&self->cue))
        (self->state == HUNGRY ? start_eating : stop_eating)(self);
    return NULL;
}

static void lay_table(int seats)
{
    seat_count = seats;
    observer = observer_create("the meal", seats);
    for (int seat = 0; seat < seats; seat++) {
        philosophers[seat] = (struct philosopher){.seat = seat};
        observer_name(observer, seat, "philosopher %d of %d", seat, seats);
        observer_require_apart(observer, seat, (seat + 1) % seats);
    }
    table = table_create(seats);
}

static void start(struct philosopher *one, void *(*behaviour)(void *))
{
    one->has_thread = true;
    observe_that(pthread_create(&one->thread, NULL, behaviour, one) == 0,
                 "the test could not start a thread");
    char name[32];
    snprintf(name, sizeof name, "philosopher %d", one->seat);
    pthread_setname_np(one->thread, name);
}

static void clear_table(void)
{
    for (int seat = 0; seat < seat_count; seat++)
        if (philosophers[seat].has_thread)
            pthread_join(philosophers[seat].thread, NULL);
    table_destroy(table);
    observer_destroy(observer);
}

static int seat_named(char digit)
{
    return digit <= '9' ? digit - '0' : digit - 'a' + 10;
}

static void run_guests(int seats, const char *guests, void *(*behaviour)(void *))
{
    lay_table(seats);
    guest_count = (int)strlen(guests);
    for (int i = 0; i < guest_count; i++)
        start(&philosophers[seat_named(guests[i])], behaviour);
    for (int i = 0; i < guest_count; i++)
        observe_give_cue(&go);
    clear_table();
}

void run_traffic(int seats, const char *guests, int meals)
{
    meals_each = meals;
    run_guests(seats, guests, eat_freely);
}

void run_meeting(int seats, const char *guests)
{
    run_guests(seats, guests, eat_together);
}

void run_slow_meal(int seats, const char *guests)
{
    run_guests(seats, guests, eat_slowly);
}

/* Looks past hungry philosophers, in steps of `step` seats. */
static bool leads_to_an_eater(int seat, int step)
{
    for (int i = 0; i < seat_count && philosophers[seat].state == HUNGRY; i++)
        seat = (seat + step + seat_count) % seat_count;
    return philosophers[seat].state == EATING;
}

static void settle(void)
{
    observe_quiet();
    for (int seat = 0; seat < seat_count; seat++)
        observe_that(philosophers[seat].state != PUTTING_DOWN,
                     "no needless waiting: philosopher %d of %d is asleep in table_put_down", seat,
                     seat_count);
    for (int seat = 0; seat < seat_count; seat++)
        observe_that(philosophers[seat].state != HUNGRY || leads_to_an_eater(seat, 1) ||
                         leads_to_an_eater(seat, -1),
                     "no needless waiting: philosopher %d of %d is asleep, though no neighbour is "
                     "eating, or waiting in a row behind one who is",
                     seat, seat_count);
}

static void direct(struct philosopher *one, enum state state)
{
    one->state = state;
    observe_give_cue(&one->cue);
}

static void move(struct philosopher *one)
{
    if (!one->has_thread)
        start(one, follow_cues);
    if (one->state == THINKING)
        direct(one, HUNGRY);
    else if (one->state == EATING)
        direct(one, PUTTING_DOWN);
}

/* Returns false if nobody was eating. */
static bool stop_one_eater(void)
{
    for (int seat = 0; seat < seat_count; seat++) {
        if (philosophers[seat].state == EATING) {
            direct(&philosophers[seat], PUTTING_DOWN);
            return true;
        }
    }
    return false;
}

static void play(const char *script, int turned_by)
{
    for (; *script != '\0'; script++) {
        if (*script == ' ')
            settle();
        else
            move(&philosophers[(seat_named(*script) + turned_by) % seat_count]);
    }
    do
        settle();
    while (stop_one_eater());
}

static void run_turned_scenes(int seats, const char *script, int turns)
{
    lay_table(seats);
    for (int turned_by = 0; turned_by < turns; turned_by++)
        play(script, turned_by);
    for (int seat = 0; seat < seats; seat++)
        direct(&philosophers[seat], THINKING);
    clear_table();
}

void run_scene(int seats, const char *script)
{
    run_turned_scenes(seats, script, 1);
}

void run_scene_all_round(int seats, const char *script)
{
    run_turned_scenes(seats, script, seats);
}
