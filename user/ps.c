/* Lists the threads, and what each waits for. With -a, it adds the kernel's own. Given Linux's
 * options, such as -ef or aux, it lists the processes. */
#include "processes.h"

#include <ctype.h>
#include <stdbool.h>
#include <time.h>
#include <unistd.h>

#define SYNOPSIS "ps [-a] | ps aux | ps [-elf] [-p PID] [-o COLUMN,...]"

/* Linux's columns, so that a pipeline finds each where it expects to. */
#define SHORT_COLUMNS "pid,tty,time,cmd"
#define USER_COLUMNS "user,pid,%cpu,%mem,vsz,rss,tty,stat,start,time,command"
#define FULL_COLUMNS "uid,pid,ppid,c,stime,tty,time,cmd"
#define LONG_COLUMNS "f,s,uid,pid,ppid,c,pri,ni,addr,sz,wchan,tty,time,cmd"

static void print_thread(const baton_thread_info_t *thread)
{
    static const char *const states[] = {
        [BATON_THREAD_READY] = "ready",
        [BATON_THREAD_RUNNING] = "running",
        [BATON_THREAD_BLOCKED] = "blocked",
        [BATON_THREAD_DEAD] = "dead",
    };
    printf("%4d %6d %4d %-7s %3d %4d %7.3f %-15s %s\n", thread->pid, thread->id, thread->job,
           states[thread->state], thread->cpu, thread->priority, (double)thread->cpu_time / 1e9,
           thread->name, thread->waits_for);
}

static void print_threads(bool with_kernel)
{
    int count;
    baton_thread_info_t *threads = list_threads(&count);
    puts(" PID THREAD  JOB STATE   CPU PRIO    TIME NAME            WAITS FOR");
    for (int i = 0; i < count; i++)
        if (with_kernel || threads[i].pid != 0)
            print_thread(&threads[i]);
    free(threads);
}

static bool is_one_of(const char *column, const char *names)
{
    char word[32];
    snprintf(word, sizeof word, " %s ", column);
    return strstr(names, word) != NULL;
}

/* What Baton does not measure is shown as a dash. */
static const char *cell(const baton_thread_info_t *process, const char *column)
{
    static char text[32];
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    double used = (double)process->cpu_time / 1e9, up = (double)now.tv_sec + now.tv_nsec / 1e9;
    if (is_one_of(column, " cmd command comm args "))
        return process->name;
    if (is_one_of(column, " user uid "))
        return "root";
    if (is_one_of(column, " s stat state "))
        return process->state == BATON_THREAD_BLOCKED ? "S" : "R";
    if (is_one_of(column, " pid ppid "))
        sprintf(text, "%d", strcmp(column, "pid") == 0 ? process->pid : process->parent);
    else if (strcmp(column, "pgid") == 0)
        sprintf(text, "%d", getpgid(process->pid));
    else if (strcmp(column, "pri") == 0)
        sprintf(text, "%d", process->priority);
    else if (strcmp(column, "time") == 0)
        sprintf(text, "%d:%02d", (int)used / 60, (int)used % 60);
    else if (is_one_of(column, " %cpu pcpu c "))
        sprintf(text, "%.*f", *column != 'c', 100 * used / up);
    else
        return "-";
    return text;
}

/* With `process` NULL it prints the heading, unless the columns are written as "pid=". */
static void print_row(const baton_thread_info_t *process, const char *columns)
{
    if (process == NULL && strchr(columns, '=') != NULL)
        return;
    char column[16];
    for (int length; sscanf(columns, "%15[^,= ]%n", column, &length) == 1;) {
        columns += length + strspn(columns + length, ",= ");
        int width = *columns == '\0' ? 0 : is_one_of(column, " user uid ") ? -5 : 5;
        for (char *letter = column; process == NULL && *letter != '\0'; letter++)
            *letter = (char)toupper((unsigned char)*letter);
        printf("%*s%s", width, process ? cell(process, column) : column, width ? " " : "");
    }
    putchar('\n');
}

/* Only `wanted`, unless that is 0. Returns whether it printed any. */
static bool print_processes(pid_t wanted, const char *columns)
{
    int count, printed = 0;
    baton_thread_info_t *processes = list_processes(&count);
    print_row(NULL, columns);
    for (const baton_thread_info_t *each = processes; each < processes + count; each++) {
        if (wanted == 0 || each->pid == wanted) {
            print_row(each, columns);
            printed++;
        }
    }
    free(processes);
    return printed > 0;
}

int main(int argc, char **argv)
{
    if (argc == 1 || (argc == 2 && strcmp(argv[1], "-a") == 0)) {
        print_threads(argc == 2);
        return 0;
    }
    if (argv[1][0] == '\0' || strchr("-aeflux", argv[1][0]) == NULL)
        usage(SYNOPSIS);
    pid_t wanted = 0;
    const char *columns = SHORT_COLUMNS, *chosen = NULL;
    for (char **word = argv + 1; *word != NULL; word++) {
        const char *options = *word;
        char last = *options != '\0' ? options[strlen(options) - 1] : '\0';
        if (strncmp(options, "--", 2) == 0)
            continue;
        if (last == 'o' && word[1] != NULL)
            chosen = *++word;
        else if (last == 'p' && word[1] != NULL)
            wanted = atoi(*++word);
        else if (strcmp(options, "-u") == 0 && word[1] != NULL && word[1][0] != '-')
            options = "", word++; /* there is only one user */
        if (strchr(options, 'l') != NULL)
            columns = LONG_COLUMNS;
        else if (strchr(options, 'u') != NULL)
            columns = USER_COLUMNS;
        else if (strchr(options, 'f') != NULL)
            columns = FULL_COLUMNS;
    }
    return !print_processes(wanted, chosen != NULL ? chosen : columns);
}
