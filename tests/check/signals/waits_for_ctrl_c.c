/* A program that has done its work and waits for the user is not deadlocked. */
// verdict: pass
// options: --schedules 20
#include "../processes.h"

int main(void)
{
    signal(SIGINT, exit); // NOLINT: unsafe on purpose
    pause();
}
