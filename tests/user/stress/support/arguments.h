/* The fuzzer's arguments. Each is chosen by its parameter's name in system_calls.h, and is mostly
 * nearly right, so that calls get past their checks. */
#pragma once

#include "../../support/survival.h"

#include <limits.h>

enum { KINDS = 10, OBJECTS_OF_A_KIND = 2, ID_COUNT = 16, MAPPING_COUNT = 8, OPENED_COUNT = 4 };

/* What one thread needs to make calls. The kernel may write to all that follows `random`. */
struct caller {
    uint64_t random;
    struct thread_start start;
    struct thread_schedule schedule;
    struct semaphore_request requests[4];
    struct message message;
    int values[SEMAPHORE_SET_LIMIT];
    long ipc_kind;
    long structure[32]; /* whichever other one the call takes */
};

static struct sync_object *objects[2]; /* a shared page and a private one */
static char *scratch, *read_only;      /* two pages, and one */
static long ids[ID_COUNT], mappings[MAPPING_COUNT], opened[OPENED_COUNT];
static char long_name[2 * NAME_LIMIT];
static const char *const names[] = {"echo", "/bin/ls", "ps", "nothing", "", long_name};

static long below(struct caller *caller, long bound)
{
    return random_below(&caller->random, bound);
}

#define ONE_OF(caller, ...)                                                                        \
    ((const long[]){__VA_ARGS__})[below(caller, COUNT_OF(((const long[]){__VA_ARGS__})))]

static long unreadable(struct caller *caller)
{
    return ONE_OF(caller, 0, 8, -1, -PAGE, USER_END, KERNEL_ADDRESS, NOT_CANONICAL,
                  (long)scratch + 2L * PAGE);
}

static long wild(struct caller *caller)
{
    return ONE_OF(caller, unreadable(caller), INT_MAX, INT_MIN, UINT_MAX, LONG_MAX, (long)read_only,
                  (long)scratch + 2L * PAGE - below(caller, 32), below(caller, 300),
                  (long)objects[0] + below(caller, 256), (long)random_next(&caller->random),
                  1L << below(caller, 63), mappings[below(caller, MAPPING_COUNT)]);
}

static long small(struct caller *caller)
{
    return below(caller, 4);
}

static long any_id(struct caller *caller)
{
    return ids[below(caller, ID_COUNT)];
}

static long any_pid(struct caller *caller)
{
    return ONE_OF(caller, any_id(caller), any_id(caller), -any_id(caller), system_call(SYS_getpid),
                  -1, 0);
}

static long any_descriptor(struct caller *caller)
{
    return ONE_OF(caller, below(caller, 12) - 1, opened[below(caller, OPENED_COUNT)]);
}

static long any_size(struct caller *caller)
{
    return ONE_OF(caller, 1, below(caller, 200), PAGE, below(caller, 3L * PAGE), 20L * PAGE);
}

static long any_offset(struct caller *caller)
{
    return small(caller) * PAGE;
}

static long any_deadline(struct caller *caller)
{
    if (below(caller, 64) == 0)
        return ONE_OF(caller, DEADLINE_NEVER, DEADLINE_STUCK);
    return below(caller, 2) * (system_call(SYS_clock, CLOCK_SINCE_BOOT) + below(caller, 500000));
}

static long any_flags(struct caller *caller)
{
    return ONE_OF(caller, MAP_SHARED, MAP_PRIVATE, MAP_SHARED | MAP_ANONYMOUS,
                  MAP_PRIVATE | MAP_ANONYMOUS, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, O_RDONLY,
                  O_RDWR | O_CREAT, O_RDWR | O_CREAT | O_EXCL, O_RDWR | O_TRUNC);
}

/* Never wild, as the referee must know every name to unlink it. For the same reason, no call may
 * write to a parameter called `name`. */
static long any_name(struct caller *caller)
{
    return below(caller, 8) ? (long)names[below(caller, COUNT_OF(names))] : unreadable(caller);
}

static long any_argv(struct caller *caller)
{
    static const char *const good[] = {"name", "word", NULL}, *const bad[] = {"name", (char *)8};
    return ONE_OF(caller, 0, (long)good, (long)bad);
}

static long any_buffer(struct caller *caller)
{
    return (long)scratch + below(caller, PAGE);
}

static long any_mapping(struct caller *caller)
{
    if (below(caller, 300) == 0)
        return (long)objects[below(caller, 2)];
    return mappings[below(caller, MAPPING_COUNT)] + any_offset(caller);
}

static long any_schedule(struct caller *caller)
{
    caller->schedule = (struct thread_schedule){.priority = ONE_OF(caller, 0, 0, 1, 2, -1, 100),
                                                .policy = small(caller),
                                                .affinity = ONE_OF(caller, -1, below(caller, 32))};
    return (long)&caller->schedule;
}

static long any_requests(struct caller *caller)
{
    for (int i = 0; i < 4; i++)
        caller->requests[i] =
            (struct semaphore_request){below(caller, 8) ? i : wild(caller), small(caller),
                                       below(caller, 8) ? below(caller, 2) : wild(caller)};
    return (long)caller->requests;
}

static long any_values(struct caller *caller)
{
    caller->values[small(caller)] = ONE_OF(caller, 0, 1, 2, 5, INT_MAX, -1);
    return (long)caller->values;
}

static long any_message(struct caller *caller)
{
    caller->message.size = below(caller, MESSAGE_LIMIT + 8);
    return (long)&caller->message;
}

static struct sync_object *object_of_kind(struct caller *caller, long kind)
{
    return objects[below(caller, 2)] + kind * OBJECTS_OF_A_KIND + below(caller, OBJECTS_OF_A_KIND);
}

static long any_object(struct caller *caller)
{
    return (long)object_of_kind(caller, below(caller, KINDS));
}

/* The first KINDS rows are objects. */
static const struct parameter {
    const char *declaration;
    long (*choose)(struct caller *caller);
} parameters[] = {
    {"user_address semaphore", NULL},
    {"user_address mutex", NULL},
    {"user_address condvar", NULL},
    {"user_address rwlock", NULL},
    {"user_address barrier", NULL},
    {"user_address flags", NULL},
    {"user_address monitor", NULL},
    {"user_address set", NULL},
    {"user_address mailbox", NULL},
    {"user_address word", NULL},
    {"user_address object", any_object},
    {"user_address condition", small},
    {"user_address name", any_name},
    {"user_address argv", any_argv},
    {"user_address start", any_mapping},
    {"user_address schedule", any_schedule},
    {"user_address requests", any_requests},
    {"user_address values", any_values},
    {"user_address message", any_message},
    {"int id", any_id},
    {"int pid", any_pid},
    {"int descriptor", any_descriptor},
    {"int target", any_descriptor},
    {"int flags", any_flags},
    {"size_t size", any_size},
    {"size_t offset", any_offset},
    {"uint64_t deadline", any_deadline},
    {"uint64_t time", any_deadline},
};

static bool is_declared_as(const struct parameter *parameter, const char *text, size_t length)
{
    return strlen(parameter->declaration) == length &&
           strncmp(parameter->declaration, text, length) == 0;
}

static const struct parameter *parameter_declared_as(const char *text, size_t length)
{
    static const struct parameter pointer = {"", any_buffer}, number = {"", small};
    for (const struct parameter *each = parameters; each < parameters + COUNT_OF(parameters);
         each++) {
        if (is_declared_as(each, text, length))
            return each;
    }
    return strncmp(text, "user_address", strlen("user_address")) == 0 ? &pointer : &number;
}

static long choose_argument(struct caller *caller, const struct parameter *parameter)
{
    if (parameter->choose != any_name && below(caller, 16) == 0)
        return wild(caller);
    if (parameter->choose != NULL)
        return parameter->choose(caller);
    if (below(caller, 16) == 0)
        return ONE_OF(caller, 0, any_object(caller));
    return (long)object_of_kind(caller, parameter - parameters);
}
