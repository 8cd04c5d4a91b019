/* Moves readers and writers in and out, and judges where they come to rest.
 *
 * This file is compiled without the checker's hooks. Threads change places only at its calls, so
 * the record needs no lock, and adds no order that could hide a race.
 */
#include "scene.h"
#include "rw.h"

#include <baton/observe.h>
#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

enum state { RESTING, WAITING, INSIDE, LEAVING };

static const char *const role_names[] = {"reader", "writer"};

static struct user {
    pthread_t thread;
    enum role role;
    enum state state;
    int since; /* a reading of `ticks`: when it asked, or got in */
    struct observer_cue cue;
} users[RW_THREAD_LIMIT];

static struct rw *rw;
static struct observer *observer;
static int user_count, rounds_each, ticks;
static struct observer_cue go; /* so that the first thread is not done before the last exists */

/* For each role: its entries, and how often it was overtaken since the last of them. */
static int entries[2], overtaken[2];

/* Returns the user who has been longest in that state, or null. */
static struct user *find(enum role role, enum state state)
{
    struct user *found = NULL;
    for (struct user *user = users; user < users + user_count; user++)
        if (user->role == role && user->state == state && (!found || user->since < found->since))
            found = user;
    return found;
}

static void set_state(struct user *user, enum state state)
{
    user->state = state;
    user->since = ++ticks;
}

static void go_in(struct user *self)
{
    (self->role == READER ? rw_begin_read : rw_begin_write)(rw);
    observe_enter(observer, self - users);
    (self->role == READER ? read_data : write_data)();

    const struct user *rival = find(!self->role, WAITING);
    overtaken[!self->role] += rival != NULL && rival->since < self->since;
    overtaken[self->role] = 0;
    entries[self->role]++;
    set_state(self, INSIDE);
}

static void go_out(struct user *self)
{
    observe_leave(observer, self - users);
    (self->role == READER ? rw_end_read : rw_end_write)(rw);
    set_state(self, RESTING);
}

static void *run_freely(void *self)
{
    observe_await_cue(&go);
    for (int round = 0; round < rounds_each; round++) {
        go_in(self);
        go_out(self);
    }
    return NULL;
}

static void *meet_inside(void *self)
{
    go_in(self);
    observe_meeting(observer, user_count);
    go_out(self);
    return NULL;
}

/* A cue that leaves the user resting is the last. */
static void *follow_cues(void *argument)
{
    struct user *self = argument;
    for (observe_await_cue(&self->cue); self->state != RESTING; observe_await_cue(&self->cue))
        (self->state == WAITING ? go_in : go_out)(self);
    return NULL;
}

/* The checker's first schedule favours older threads, and those of role `older` start first. */
static void begin(int readers, int writers, enum role older, void *(*behaviour)(void *))
{
    user_count = readers + writers;
    entries[READER] = entries[WRITER] = overtaken[READER] = overtaken[WRITER] = 0;
    observer = observer_create("the database", user_count);
    for (int i = 0; i < user_count; i++) {
        users[i] = (struct user){.role = i < readers ? READER : WRITER};
        observer_name(observer, i, "%s %d", role_names[users[i].role],
                      i < readers ? i : i - readers);
        if (users[i].role == WRITER)
            observer_require_apart(observer, i, OBSERVE_EVERYONE);
    }
    rw = rw_create();
    for (int started = 0; started < user_count; started++) {
        int i = older == READER ? started : user_count - 1 - started;
        observe_that(pthread_create(&users[i].thread, NULL, behaviour, &users[i]) == 0,
                     "the test could not start a thread");
        pthread_setname_np(users[i].thread, observer_figures(observer, i).name);
    }
}

static void end(void)
{
    for (int i = 0; i < user_count; i++)
        pthread_join(users[i].thread, NULL);
    rw_destroy(rw);
    observer_destroy(observer);
}

void run_traffic(int readers, int writers, int rounds)
{
    rounds_each = rounds;
    begin(readers, writers, READER, run_freely);
    for (int i = 0; i < user_count; i++)
        observe_give_cue(&go);
    end();
}

void run_meeting(int readers)
{
    begin(readers, 0, READER, meet_inside);
    end();
}

static void settle(void)
{
    observe_quiet();
    bool is_taken = find(READER, INSIDE) || find(WRITER, INSIDE);
    for (enum role role = READER; role <= WRITER; role++) {
        observe_that(!find(role, LEAVING), "no needless waiting: a %s is asleep on its way out",
                     role_names[role]);
        observe_that(is_taken || !find(role, WAITING),
                     "no needless waiting: a %s is asleep, though nobody holds the lock",
                     role_names[role]);
    }
    observe_that(!find(READER, WAITING) || find(WRITER, INSIDE) || find(WRITER, WAITING),
                 "readers share: a reader is asleep, though no writer is inside or waiting");
}

/* Returns false if there is no such user. */
static bool direct(struct user *user, enum state state)
{
    if (user == NULL)
        return false;
    set_state(user, state);
    observe_give_cue(&user->cue);
    return true;
}

static bool let_one_leave(bool newest)
{
    struct user *found = NULL;
    for (struct user *user = users; user < users + user_count; user++)
        if (user->state == INSIDE && (!found || (user->since > found->since) == newest))
            found = user;
    return direct(found, LEAVING);
}

static void let_everyone_through(void)
{
    do
        settle();
    while (let_one_leave(false));
    for (int i = 0; i < user_count; i++)
        direct(&users[i], RESTING);
    end();
}

void run_scene(int readers, int writers, const char *script)
{
    begin(readers, writers, READER, follow_cues);
    for (const char *move = script; *move != '\0'; move++) {
        if (*move == ' ')
            settle();
        else if (*move == '<' || *move == '>')
            let_one_leave(*move == '>');
        else
            direct(find(*move == 'r' ? READER : WRITER, RESTING), WAITING);
    }
    let_everyone_through();
}

static void settle_without_starving(enum role role)
{
    settle();
    observe_that(overtaken[role] <= RW_OVERTAKING_LIMIT,
                 "no starvation: while a %s waited, %d %ss asked later and got in, and no %s did",
                 role_names[role], overtaken[role], role_names[!role], role_names[role]);
}

void run_stream(int readers, int writers, enum role victims)
{
    begin(readers, writers, !victims, follow_cues);
    int wanted = 2 * (victims == READER ? readers : writers) + 1;
    while (entries[victims] < wanted) {
        while (direct(find(!victims, RESTING), WAITING) || direct(find(victims, RESTING), WAITING))
            settle_without_starving(victims);
        let_one_leave(false);
        settle_without_starving(victims);
    }
    let_everyone_through();
}
