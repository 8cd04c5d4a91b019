/* The experiments on memory order. Each access to a volatile word is one plain mov.
 *
 * An x86 CPU puts its writes in a queue, the store buffer, and goes on. It reads its own writes
 * from there, and all other CPUs see them later, in order and at the same moment. mfence waits
 * until the queue is empty. Every outcome below follows from that. */
#include "litmus.h"

/* A macro, because a write could leave the store buffer in the time that a call takes. */
#define FENCE_IF(fenced)                                                                           \
    do {                                                                                           \
        if (fenced)                                                                                \
            __asm__ volatile("mfence" ::: "memory");                                               \
    } while (0)

enum { A, B, C, D };

static void write_x_read_y(bool fenced)
{
    x.value = 1;
    FENCE_IF(fenced);
    result[A].value = y.value;
}

static void write_y_read_x(bool fenced)
{
    y.value = 1;
    FENCE_IF(fenced);
    result[B].value = x.value;
}

void store_buffering(void)
{
    measure(&(struct experiment){
        .title = "Store buffering: can both CPUs miss the other's write?",
        .reads = 2,
        .cpu = {{"x = 1; [mfence] a = y", write_x_read_y},
                {"y = 1; [mfence] b = x", write_y_read_x}},
        .only_unfenced = "00",
    });
}

static void send_message(bool fenced)
{
    x.value = 1;
    FENCE_IF(fenced);
    y.value = 1;
}

static void receive_message(bool fenced)
{
    result[A].value = y.value;
    FENCE_IF(fenced);
    result[B].value = x.value;
}

void message_passing(void)
{
    measure(&(struct experiment){
        .title = "Message passing: can the flag y arrive before the data x?",
        .reads = 2,
        .cpu = {{"x = 1; [mfence] y = 1", send_message},
                {"a = y; [mfence] b = x", receive_message}},
        .never = {"10"},
    });
}

static void cause(bool fenced)
{
    (void)fenced;
    x.value = 1;
}

static void pass_on(bool fenced)
{
    result[A].value = x.value;
    FENCE_IF(fenced);
    y.value = 1;
}

static void witness(bool fenced)
{
    result[B].value = y.value;
    FENCE_IF(fenced);
    result[C].value = x.value;
}

void causality(void)
{
    measure(&(struct experiment){
        .title = "Causality: can CPU 2 miss a write that CPU 1 saw before it wrote y?",
        .reads = 3,
        .cpu = {{"x = 1", cause},
                {"a = x; [mfence] y = 1", pass_on},
                {"b = y; [mfence] c = x", witness}},
        .never = {"110"},
    });
}

static void write_x_read_both(bool fenced)
{
    x.value = 1;
    FENCE_IF(fenced);
    result[A].value = x.value;
    result[B].value = y.value;
}

static void write_y_read_both(bool fenced)
{
    y.value = 1;
    FENCE_IF(fenced);
    result[C].value = y.value;
    result[D].value = x.value;
}

void store_forwarding(void)
{
    measure(&(struct experiment){
        .title = "Store forwarding: can each CPU see its own write first?",
        .reads = 4,
        .cpu = {{"x = 1; [mfence] a = x; b = y", write_x_read_both},
                {"y = 1; [mfence] c = y; d = x", write_y_read_both}},
        .only_unfenced = "1010",
        .never = {"0???", "??0?"},
    });
}

/* Each makes one try at Peterson's entry section, with x and y as the flags. Neither leaves. */

static void peterson_0(bool fenced)
{
    x.value = 1;
    turn.value = 1;
    FENCE_IF(fenced);
    result[A].value = !(y.value && turn.value == 1);
}

static void peterson_1(bool fenced)
{
    y.value = 1;
    turn.value = 0;
    FENCE_IF(fenced);
    result[B].value = !(x.value && turn.value == 0);
}

void peterson(void)
{
    measure(&(struct experiment){
        .title = "Peterson's algorithm: can both enter? (a and b say who did, at the first try)",
        .reads = 2,
        .cpu = {{"x = 1; turn = 1; [mfence] a = !(y && turn == 1)", peterson_0},
                {"y = 1; turn = 0; [mfence] b = !(x && turn == 0)", peterson_1}},
        .only_unfenced = "11",
    });
}
