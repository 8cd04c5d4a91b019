/* Switching between stacks within one thread, as a library of user-level threads does. */
#pragma once

#include <signal.h>
#include <sys/ucontext.h>

int getcontext(ucontext_t *) __attribute__((__returns_twice__));
int setcontext(const ucontext_t *);
int swapcontext(ucontext_t *, const ucontext_t *);

/* Makes a context from getcontext start in a function, on uc_stack, with so many arguments. */
void makecontext(ucontext_t *, void (*)(void), int, ...);
