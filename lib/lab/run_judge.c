/* Starts a lab's judge once for each transcript, with this program's own arguments.
 *
 * /judge/transcripts has for each a line "ENDED STATUS TEXTS", and then for each text its size, a
 * space, its path, a null and its bytes. At the first that the judge does not accept, this prints
 * a line "INDEX STATUS" and what the judge said.
 */
#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { JUDGE_SECONDS = 60, REASON_LIMIT = 2000, SIGNALLED = 128, NOT_STARTED = 127 };

static const char output_path[] = "/judge/output", errors_path[] = "/judge/errors";
static const char reason_path[] = "/judge/reason";

static FILE *must_open(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (file == NULL)
        err(1, "%s", path);
    return file;
}

static void make_folders_above(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0755);
        *slash = '/';
    }
}

static void copy(FILE *from, FILE *to, size_t size)
{
    char piece[4096];
    for (size_t count = 1; size > 0 && count > 0; size -= count) {
        count = fread(piece, 1, size < sizeof piece ? size : sizeof piece, from);
        fwrite(piece, 1, count, to);
    }
}

static void unpack_text(FILE *transcripts)
{
    static char *head;
    static size_t capacity;
    char *path;
    if (getdelim(&head, &capacity, '\0', transcripts) < 0)
        errx(1, "the transcripts are cut short");
    size_t size = strtoul(head, &path, 10);
    make_folders_above(++path);
    bool is_output = strcmp(path, "/dev/stdout") == 0, is_errors = strcmp(path, "/dev/stderr") == 0;
    FILE *text = must_open(is_output ? output_path : is_errors ? errors_path : path, "w");
    copy(transcripts, text, size);
    fclose(text);
}

static int run_judge(char **arguments)
{
    int status;
    pid_t judge = fork();
    if (judge == 0) {
        dup2(open(output_path, O_RDONLY), STDIN_FILENO);
        dup2(open(reason_path, O_WRONLY | O_CREAT | O_TRUNC, 0644), STDOUT_FILENO);
        dup2(STDOUT_FILENO, STDERR_FILENO);
        alarm(JUDGE_SECONDS);
        execv("/bin/judge", arguments);
        _exit(NOT_STARTED);
    }
    if (judge < 0 || waitpid(judge, &status, 0) < 0)
        err(1, "judge");
    return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

int main(int count, char **arguments)
{
    FILE *transcripts = must_open("/judge/transcripts", "r");
    char line[LINE_MAX];
    (void)count;
    arguments[0] = "judge";
    for (int index = 0; fgets(line, sizeof line, transcripts) != NULL; index++) {
        bool has_ended = strcmp(strtok(line, " "), "1") == 0;
        const char *program_status = strtok(NULL, " ");
        setenv("STATUS", has_ended ? program_status : "cut", true);
        for (long texts = strtol(strtok(NULL, " "), NULL, 10); texts > 0; texts--)
            unpack_text(transcripts);
        int status = run_judge(arguments);
        if (status != 0) {
            printf("%d %d\n", index, status);
            copy(must_open(reason_path, "r"), stdout, REASON_LIMIT);
            break;
        }
    }
    return 0;
}
