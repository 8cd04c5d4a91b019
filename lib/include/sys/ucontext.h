/* A context is a thread's registers and signal mask, saved so that it can go on from there. */
#pragma once

#include <bits/signal_stack.h>
#include <bits/signal_types.h>

typedef struct {
    __extension__ long long gregs[23]; /* in Linux's order, as below. Those after REG_EFL are 0 */
} mcontext_t;

typedef struct ucontext_t {
    mcontext_t uc_mcontext;
    unsigned __sse_control, __x87_control;
    unsigned long uc_flags;
    struct ucontext_t *uc_link; /* for makecontext: what runs when the function returns */
    stack_t uc_stack;
    sigset_t uc_sigmask;
} ucontext_t;

#ifdef _GNU_SOURCE
__extension__ typedef long long greg_t;
#define NGREG 23
#define REG_R8 0
#define REG_R9 1
#define REG_R10 2
#define REG_R11 3
#define REG_R12 4
#define REG_R13 5
#define REG_R14 6
#define REG_R15 7
#define REG_RDI 8
#define REG_RSI 9
#define REG_RBP 10
#define REG_RBX 11
#define REG_RDX 12
#define REG_RAX 13
#define REG_RCX 14
#define REG_RSP 15
#define REG_RIP 16
#define REG_EFL 17
#define REG_CSGSFS 18
#define REG_ERR 19
#define REG_TRAPNO 20
#define REG_OLDMASK 21
#define REG_CR2 22
#endif
