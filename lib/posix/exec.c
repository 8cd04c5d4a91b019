/* The exec family. With one flat set of programs, they differ only in form. */
#include "posix/file.h"

#include <stdarg.h>
#include <string.h>
#include <unistd.h>

enum { PROGRAMS_SEEN = 128, FIRST_LINE_LIMIT = 128 };

extern char **environ;

static bool is_program(const char *name)
{
    struct program_info rows[PROGRAMS_SEEN];
    for (long i = system_call(SYS_list_programs, rows, PROGRAMS_SEEN) - 1; i >= 0; i--) {
        if (strcmp(rows[i].name, name) == 0)
            return true;
    }
    return false;
}

static const char *last_part(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

/* A program is named after its source, whatever a course's makefile would call it. So this turns
 * "./worker.out" into "worker", if there is such a program. A few of Linux's have a stand-in. */
static bool find_other_name(const char *path, char name[NAME_LIMIT])
{
    static const char *const stand_ins[][2] = {
        {"bash", "sh"}, {"less", "cat"}, {"more", "cat"}, {"pkill", "killall"}};
    const char *start = last_part(path), *dot = strrchr(start, '.');
    for (size_t i = 0; i < sizeof stand_ins / sizeof *stand_ins; i++) {
        if (strcmp(start, stand_ins[i][0]) == 0) {
            memcpy(name, stand_ins[i][1], strlen(stand_ins[i][1]) + 1);
            return is_program(name);
        }
    }
    if (dot == NULL || dot - start >= NAME_LIMIT)
        return false;
    memcpy(name, start, dot - start);
    name[dot - start] = '\0';
    return is_program(name);
}

/* Under its bare name, ls takes its caller for the user, and lists the programs too. */
static long execute_ls(char *const argv[], char *const environment[])
{
    size_t count = 1;
    while (argv[count] != NULL)
        count++;
    char *words[count + 1];
    memcpy(words, argv, sizeof words);
    words[0] = "/bin/ls";
    return system_call(SYS_exec, "ls", words, environment);
}

static long execute_program(const char *path, char *const argv[], char *const environment[])
{
    if (path != NULL && strcmp(last_part(path), "ls") == 0 && argv != NULL && argv[0] != NULL &&
        strcmp(argv[0], "ls") == 0)
        return execute_ls(argv, environment);
    char name[NAME_LIMIT];
    long result = system_call(SYS_exec, path, argv, environment);
    if (result == -ENOENT && find_other_name(path, name))
        result = system_call(SYS_exec, name, argv, environment);
    return result;
}

/* Gives the first line of a regular file, if it starts with #!. */
static bool read_interpreter_line(const char *path, char line[FIRST_LINE_LIMIT])
{
    if (system_call(SYS_rule_out, path) == -ENOENT)
        return false;
    long file = system_call(SYS_open, AT_FDCWD, path, O_RDONLY | O_NONBLOCK | O_CLOEXEC, 0);
    if (file < 0)
        return false;
    long size = system_call(SYS_read_at, file, line, FIRST_LINE_LIMIT - 1, 0);
    system_call(SYS_close, file);
    line[size > 0 ? size : 0] = '\0';
    line[strcspn(line, "\r\n")] = '\0';
    return strncmp(line, "#!", 2) == 0;
}

/* The line names a program, and may give it one argument. The script's path comes next. */
static long execute_script(const char *path, char *line, char *const argv[],
                           char *const environment[])
{
    char *program = line + strspn(line, "#! \t"), *end = program + strcspn(program, " \t");
    char *option = end + strspn(end, " \t");
    *end = '\0';
    size_t count = 0, used = 0;
    while (argv != NULL && argv[count] != NULL)
        count++;
    char *words[count + 4];
    words[used++] = program;
    if (*option != '\0')
        words[used++] = option;
    words[used++] = (char *)path;
    for (size_t i = 1; i < count; i++)
        words[used++] = argv[i];
    words[used] = NULL;
    return execute_program(program, words, environment);
}

long __baton_execute(const char *path, char *const argv[], char *const environment[])
{
    char line[FIRST_LINE_LIMIT];
    long result = execute_program(path, argv, environment);
    if (result == -ENOENT && read_interpreter_line(path, line))
        return execute_script(path, line, argv, environment);
    if (result == -ENOENT)
        system_call(SYS_tell_missing, path, S_IXUSR);
    return result;
}

bool __baton_is_program(const char *path)
{
    char name[NAME_LIMIT];
    return is_program(last_part(path)) || find_other_name(path, name);
}

static int execute(const char *path, char *const argv[], char *const environment[])
{
    return int_result(__baton_execute(path, argv, environment));
}
PUBLIC int execve(const char *, char *const[], char *const[]) __attribute__((alias("execute")));
PUBLIC int execvpe(const char *, char *const[], char *const[]) __attribute__((alias("execute")));

static int execute_list(const char *name, const char *first, va_list rest, bool has_environment)
{
    va_list counting;
    va_copy(counting, rest);
    size_t count = 0;
    for (const char *each = first; each; each = va_arg(counting, const char *))
        count++;
    va_end(counting);

    char *argv[count + 1];
    argv[0] = (char *)first;
    for (size_t i = 1; i <= count; i++)
        argv[i] = va_arg(rest, char *);
    argv[count] = NULL; /* it is already, but the linter cannot tell */
    return execute(name, argv, has_environment ? va_arg(rest, char **) : environ);
}

PUBLIC int execv(const char *name, char *const argv[])
{
    return execute(name, argv, environ);
}

PUBLIC int execvp(const char *name, char *const argv[])
{
    return execute(name, argv, environ);
}

static int execute_arguments(const char *name, const char *first, ...)
{
    va_list rest;
    va_start(rest, first);
    int result = execute_list(name, first, rest, false);
    va_end(rest);
    return result;
}
PUBLIC int execl(const char *, const char *, ...) __attribute__((alias("execute_arguments")));
PUBLIC int execlp(const char *, const char *, ...) __attribute__((alias("execute_arguments")));

PUBLIC int execle(const char *name, const char *first, ...)
{
    va_list rest;
    va_start(rest, first);
    int result = execute_list(name, first, rest, true);
    va_end(rest);
    return result;
}
