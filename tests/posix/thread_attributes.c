// Thread attributes: their defaults, their errors, and their effect on a new thread.
#include "expect.h"

#include <limits.h>

static pthread_attr_t attributes;

#define EXPECT_ATTRIBUTE(name, expected)                                                           \
    do {                                                                                           \
        __typeof__(expected) value;                                                                \
        EXPECT_OK(pthread_attr_get##name(&attributes, &value));                                    \
        EXPECT_EQUAL(value, expected);                                                             \
    } while (0)

#define EXPECT_SETTABLE(name, initial, other)                                                      \
    do {                                                                                           \
        EXPECT_ATTRIBUTE(name, (int)(initial));                                                    \
        EXPECT_OK(pthread_attr_set##name(&attributes, other));                                     \
        EXPECT_EQUAL(pthread_attr_set##name(&attributes, 999), EINVAL);                            \
        EXPECT_ATTRIBUTE(name, (int)(other));                                                      \
    } while (0)

static void test_values(void)
{
    EXPECT_OK(pthread_attr_init(&attributes));
    EXPECT_SETTABLE(detachstate, PTHREAD_CREATE_JOINABLE, PTHREAD_CREATE_DETACHED);
    EXPECT_SETTABLE(inheritsched, PTHREAD_INHERIT_SCHED, PTHREAD_EXPLICIT_SCHED);
    EXPECT_SETTABLE(schedpolicy, SCHED_OTHER, SCHED_RR);
    EXPECT_SETTABLE(scope, PTHREAD_SCOPE_SYSTEM, PTHREAD_SCOPE_SYSTEM);
    EXPECT_EQUAL(pthread_attr_setscope(&attributes, PTHREAD_SCOPE_PROCESS), ENOTSUP);

    struct sched_param parameters = {100};
    EXPECT_EQUAL(pthread_attr_setschedparam(&attributes, &parameters), EINVAL);
    EXPECT_OK(pthread_attr_setschedparam(&attributes, &(struct sched_param){5}));
    EXPECT_OK(pthread_attr_getschedparam(&attributes, &parameters));
    EXPECT_EQUAL(parameters.sched_priority, 5);

    EXPECT_ATTRIBUTE(guardsize, (size_t)sysconf(_SC_PAGESIZE));
    EXPECT_OK(pthread_attr_setguardsize(&attributes, 1));
    EXPECT_ATTRIBUTE(guardsize, (size_t)1);
    EXPECT_EQUAL(pthread_attr_setstacksize(&attributes, PTHREAD_STACK_MIN - 1), EINVAL);
    EXPECT_OK(pthread_attr_setstacksize(&attributes, 100000));
    EXPECT_ATTRIBUTE(stacksize, (size_t)100000);
    EXPECT_OK(pthread_attr_destroy(&attributes));
}

static long run_with_attributes(thread_routine *routine, void *argument)
{
    pthread_t thread;
    EXPECT_OK(pthread_create(&thread, &attributes, routine, argument));
    return finish(thread);
}

ROUTINE(frame_address, __builtin_frame_address(0))

static void *use_stack(void *size)
{
    volatile char bytes[(size_t)size];
    bytes[0] = 1;
    return (void *)(long)bytes[0];
}

ROUTINE(print_numbers, printf("%.3f %d\n", 1e100, 7) > 0)

static void *knows_its_stack(void *unused)
{
    pthread_attr_t mine;
    void *stack;
    size_t size;
    EXPECT_OK(pthread_getattr_np(pthread_self(), &mine));
    EXPECT_OK(pthread_attr_getstack(&mine, &stack, &size));
    EXPECT((size_t)((char *)&mine - (char *)stack) < size);
    pthread_attr_destroy(&mine);
    return unused;
}

static void *stack_size_of_self(void *unused)
{
    (void)unused;
    pthread_attr_t mine;
    size_t size;
    EXPECT_OK(pthread_getattr_np(pthread_self(), &mine));
    EXPECT_OK(pthread_attr_getstacksize(&mine, &size));
    pthread_attr_destroy(&mine);
    return (void *)size;
}

static void *write_below_stack(void *unused)
{
    pthread_attr_t mine;
    void *stack;
    size_t size;
    EXPECT_OK(pthread_getattr_np(pthread_self(), &mine));
    EXPECT_OK(pthread_attr_getstack(&mine, &stack, &size));
    ((volatile char *)stack)[-1] = 1;
    return unused;
}

static void *overflow_in_thread(void *attributes)
{
    pthread_t thread;
    EXPECT_OK(pthread_create(&thread, attributes, write_below_stack, NULL));
    return (void *)finish(thread);
}

static void test_stack_has_the_size_asked_for(void)
{
    enum { SIZE = 16 << 20 };
    pthread_attr_t attributes;
    pthread_t thread;
    EXPECT_OK(pthread_attr_init(&attributes));
    EXPECT_OK(pthread_attr_setstacksize(&attributes, SIZE));
    EXPECT_OK(pthread_create(&thread, &attributes, stack_size_of_self, NULL));
    EXPECT_EQUAL(finish(thread), SIZE);
    EXPECT_EQUAL(reap(spawn(overflow_in_thread, &attributes)), -SIGSEGV);
}

static void test_stacks(void)
{
    static _Alignas(4096) char stack[65536];

    pthread_attr_init(&attributes);
    EXPECT_OK(pthread_attr_setstacksize(&attributes, 10 << 20));
    EXPECT(run_with_attributes(use_stack, (void *)(9L << 20)));
    run_with_attributes(knows_its_stack, NULL);
    knows_its_stack(NULL);

    EXPECT_OK(pthread_attr_setstacksize(&attributes, PTHREAD_STACK_MIN));
    EXPECT(run_with_attributes(print_numbers, NULL));

    pthread_t thread;
    EXPECT_OK(pthread_attr_setstacksize(&attributes, 1UL << 60));
    EXPECT_EQUAL(pthread_create(&thread, &attributes, frame_address, NULL), EAGAIN);

    EXPECT_EQUAL(pthread_attr_setstack(&attributes, stack, 100), EINVAL);
    EXPECT_OK(pthread_attr_setstack(&attributes, stack, sizeof stack));
    long frame = run_with_attributes(frame_address, NULL);
    EXPECT((size_t)(frame - (long)stack) < sizeof stack);
    EXPECT_EQUAL(frame % 16, 0);
}

int main(void)
{
    test_values();
    test_stack_has_the_size_asked_for();
    test_stacks();
}
