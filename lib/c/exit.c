/* Ending a program in good order. */
#include <stdlib.h>

#include "c/stdio/stream.h"
#include "posix/pages.h"

enum { HANDLERS_IN_BATCH = 40 };

struct handler {
    void (*function)(int status, void *argument);
    void *argument;
};

/* A stack of handlers. When a batch is full, it moves to a page of its own. */
struct handlers {
    struct handlers *older;
    int count;
    struct handler batch[HANDLERS_IN_BATCH];
};

static struct library_lock lock;
static struct handlers at_exit;
static struct handlers at_quick;

static int push(struct handlers *handlers, struct handler handler)
{
    library_lock_acquire(&lock);
    struct handlers *older = handlers->count == HANDLERS_IN_BATCH ? map_pages(PAGE_SIZE) : NULL;
    if (older != NULL) {
        *older = *handlers;
        *handlers = (struct handlers){.older = older};
    }
    bool has_room = handlers->count < HANDLERS_IN_BATCH;
    if (has_room)
        handlers->batch[handlers->count++] = handler;
    library_lock_release(&lock);
    return has_room ? 0 : -1;
}

static struct handler pop(struct handlers *handlers)
{
    library_lock_acquire(&lock);
    if (handlers->count == 0 && handlers->older != NULL)
        *handlers = *handlers->older;
    struct handler handler =
        handlers->count > 0 ? handlers->batch[--handlers->count] : (struct handler){0};
    library_lock_release(&lock);
    return handler;
}

static void run(struct handlers *handlers, int status)
{
    for (struct handler handler; (handler = pop(handlers)).function != NULL;)
        handler.function(status, handler.argument);
}

static void call_plain(int status, void *function)
{
    (void)status;
    ((void (*)(void))function)();
}

PUBLIC int on_exit(void (*handler)(int, void *), void *argument)
{
    return push(&at_exit, (struct handler){handler, argument});
}

PUBLIC int atexit(void (*handler)(void))
{
    return push(&at_exit, (struct handler){call_plain, handler});
}

PUBLIC int at_quick_exit(void (*handler)(void))
{
    return push(&at_quick, (struct handler){call_plain, handler});
}

PUBLIC void exit(int status)
{
    run(&at_exit, status);
    __baton_flush_all();
    _Exit(status);
}

PUBLIC void quick_exit(int status)
{
    run(&at_quick, status);
    _Exit(status);
}
