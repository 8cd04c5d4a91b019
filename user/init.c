/* The first program of an interactive boot: runs the shell, then turns the machine off. */
#include <baton/system.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void)
{
    baton_system_info_t system = {0};
    baton_system_info(&system);
    printf("Baton is running on %d CPU%s. Type help for the commands; exit or Ctrl-D leaves.\n",
           system.cpus, system.cpus == 1 ? "" : "s");
    fflush(stdout);

    pid_t shell = fork();
    if (shell == 0) {
        execv("sh", (char *[]){"sh", NULL});
        perror("init: cannot run sh");
        return 1;
    }
    int status;
    if (shell < 0 || waitpid(shell, &status, 0) < 0)
        perror("init: cannot start the shell");
    else if (WIFSIGNALED(status))
        fprintf(stderr, "init: the shell was ended by signal %d\n", WTERMSIG(status));
    baton_poweroff();
    return 1;
}
