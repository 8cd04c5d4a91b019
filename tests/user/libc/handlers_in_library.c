/* A handler may use stdio and malloc, even when its signal comes while the thread is inside them.
 */
// cpus: 1 4
// output: \A((main|handler) \d+ [x]{40}\n)+\Z
#include "../../posix/expect.h"

#include <sys/time.h>

static volatile sig_atomic_t calls;

static void say(const char *who, int number)
{
    char *text = memset(calloc(41 + number % 200, 1), 'x', 40); // NOLINT: unsafe on purpose
    printf("%s %d %s\n", who, number, text);                    // NOLINT: unsafe on purpose
    free(text);                                                 // NOLINT: unsafe on purpose
}

static void interrupt(int number)
{
    say("handler", number + calls++);
}

int main(void)
{
    signal(SIGALRM, interrupt);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 100}}, NULL);
    for (int i = 0, seen = 0; seen < 100; i++) {
        say("main", i);
        for (int block = 0; block < 50; block++)
            free(malloc(block * 8 + 1));
        if (seen < calls) {
            seen = calls;
            setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 100 + i % 400}}, NULL);
        }
    }
    alarm(0);
}
