/* Every signal that has a name has a description too. */
#include <assert.h>
#include <signal.h>
#include <string.h>

int main(void)
{
    static const int signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGILL,    SIGTRAP, SIGABRT,  SIGBUS,
                                  SIGFPE,  SIGKILL, SIGUSR1, SIGSEGV,   SIGUSR2, SIGPIPE,  SIGALRM,
                                  SIGTERM, SIGCHLD, SIGCONT, SIGSTOP,   SIGTSTP, SIGTTIN,  SIGTTOU,
                                  SIGURG,  SIGXCPU, SIGXFSZ, SIGVTALRM, SIGPROF, SIGWINCH, SIGSYS};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        assert(strstr(strsignal(signals[i]), "Unknown") == NULL);
    assert(strcmp(strsignal(SIGSYS), "Bad system call") == 0);
    for (int number = 1; number < NSIG; number++)
        assert(!strstr(strsignal(number), "Unknown") == (number <= SIGSYS || number >= SIGRTMIN));
    assert(strcmp(strsignal(SIGRTMIN + 2), "Real-time signal 2") == 0);
    assert(strcmp(strsignal(99), "Unknown signal 99") == 0);
    return 0;
}
