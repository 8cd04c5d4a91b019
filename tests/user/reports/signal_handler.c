/* A handler that cannot run draws a warning, and its signal has the default action. */
// report: ^warning: Baton runs the handler for signal 15 only if a thread raises it
#include "../../posix/expect.h"

ROUTINE(wait_for_ever, pause())

int main(void)
{
    EXPECT(signal(SIGTERM, _exit) == SIG_DFL);
    pid_t child = spawn(wait_for_ever, NULL);
    EXPECT_OK(kill(child, SIGTERM));
    EXPECT_EQUAL(reap(child), -SIGTERM);
}
