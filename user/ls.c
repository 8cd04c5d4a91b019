/* Lists files and folders. When the user asks for the start folder with no path, it adds the
 * programs, which are in no folder. */
#include "utility.h"

#include <baton/system.h>
#include <dirent.h>
#include <limits.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { HALF_A_YEAR = 183 * 24 * 60 * 60 };

struct row {
    const char *name;
    struct stat status;
    char *target; /* of a symbolic link */
};

static bool is_long, shows_all, is_reversed, by_time, is_recursive, keeps_folders_shut;

static int compare(const void *left, const void *right)
{
    const struct row *a = is_reversed ? right : left, *b = is_reversed ? left : right;
    long newer = b->status.st_mtime != a->status.st_mtime
                     ? b->status.st_mtime - a->status.st_mtime
                     : b->status.st_mtim.tv_nsec - a->status.st_mtim.tv_nsec;
    return by_time && newer != 0 ? (newer > 0 ? 1 : -1) : strcmp(a->name, b->name);
}

static void print_mode(mode_t mode)
{
    putchar(S_ISDIR(mode)    ? 'd'
            : S_ISLNK(mode)  ? 'l'
            : S_ISFIFO(mode) ? 'p'
            : S_ISCHR(mode)  ? 'c'
                             : '-');
    for (int i = 0; i < 9; i++)
        putchar(mode & S_IRUSR >> i ? "rwx"[i % 3] : '-');
    putchar(' ');
}

static int widen(int width, long number)
{
    int digits = snprintf(NULL, 0, "%ld", number);
    return digits > width ? digits : width;
}

/* A date far from now shows its year in place of its time. */
static void print_details(const struct stat *status, int links_width, int size_width)
{
    char date[32];
    bool is_recent = labs(time(NULL) - status->st_mtime) < HALF_A_YEAR;
    strftime(date, sizeof date, is_recent ? "%b %e %H:%M" : "%b %e  %Y",
             localtime(&status->st_mtime));
    print_mode(status->st_mode);
    printf("%*ld root root %*ld %s ", links_width, (long)status->st_nlink, size_width,
           status->st_size, date);
}

static void print_rows(struct row *rows, int count)
{
    int links_width = 0, size_width = 0;
    qsort(rows, count, sizeof *rows, compare);
    for (const struct row *row = rows; row < rows + count; row++) {
        links_width = widen(links_width, (long)row->status.st_nlink);
        size_width = widen(size_width, row->status.st_size);
    }
    for (const struct row *row = rows; row < rows + count; row++) {
        if (is_long)
            print_details(&row->status, links_width, size_width);
        if (is_long && row->target != NULL)
            printf("%s -> %s\n", row->name, row->target);
        else
            puts(row->name);
        free(row->target);
    }
}

static void print_total(const struct row *rows, int count)
{
    long blocks = 0;
    for (int i = 0; i < count; i++)
        blocks += rows[i].status.st_blocks;
    printf("total %ld\n", (blocks + 1) / 2); /* in KiB */
}

static struct row *allocate_rows(int count)
{
    struct row *rows = calloc(count + 1, sizeof *rows);
    check(rows ? 0 : ENOMEM, "ls");
    return rows;
}

static void list_programs(void)
{
    baton_program_info_t *programs = NULL;
    int count = 0;
    FETCH_LIST(baton_list_programs, programs, count);
    struct row *rows = allocate_rows(count);
    for (int i = 0; i < count; i++)
        rows[i] = (struct row){.name = programs[i].name,
                               .status = {.st_mode = S_IFREG | 0755,
                                          .st_nlink = 1,
                                          .st_size = (off_t)programs[i].size}};
    print_rows(rows, count);
    free(rows);
    free(programs);
}

static bool look_at(const char *path, struct row *row)
{
    char target[PATH_MAX];
    ssize_t length = readlink(path, target, sizeof target);
    row->target = length > 0 ? strndup(target, length) : NULL;
    return lstat(path, &row->status) == 0;
}

static bool list_folder(const char *path, bool with_heading)
{
    struct dirent **entries;
    int count = scandir(path, &entries, NULL, NULL), shown = 0;
    if (count < 0)
        return false;
    if (with_heading || is_recursive)
        printf("%s:\n", path);
    struct row *rows = allocate_rows(count);
    char whole[PATH_MAX];
    for (int i = 0; i < count; i++) {
        rows[shown].name = entries[i]->d_name;
        snprintf(whole, sizeof whole, "%s/%s", path, rows[shown].name);
        shown += (shows_all || rows[shown].name[0] != '.') && look_at(whole, &rows[shown]);
    }
    if (is_long)
        print_total(rows, shown);
    print_rows(rows, shown);
    for (const struct row *row = rows; is_recursive && row < rows + shown; row++) {
        if (!S_ISDIR(row->status.st_mode) || !strcmp(row->name, ".") || !strcmp(row->name, ".."))
            continue;
        snprintf(whole, sizeof whole, "%s/%s", path, row->name);
        putchar('\n');
        check(list_folder(whole, true) ? 0 : errno, whole);
    }
    while (count > 0)
        free(entries[--count]);
    free(entries);
    free(rows);
    return true;
}

static bool list_path(const char *path, bool with_heading)
{
    struct row row = {.name = path};
    struct stat followed;
    int found = is_long ? lstat(path, &followed) : stat(path, &followed);
    if (found == 0 && S_ISDIR(followed.st_mode) && !keeps_folders_shut)
        return list_folder(path, with_heading);
    if (!look_at(path, &row))
        return false;
    print_rows(&row, 1);
    return true;
}

int main(int argc, char **argv)
{
    opterr = 0;
    for (int letter; (letter = getopt(argc, argv, "lartRd1h")) != -1;) {
        if (letter == '?')
            usage("ls [-lartRd] [PATH...]");
        is_long |= letter == 'l';
        shows_all |= letter == 'a';
        is_reversed |= letter == 'r';
        by_time |= letter == 't';
        is_recursive |= letter == 'R';
        keeps_folders_shut |= letter == 'd';
    }
    int status = 0;
    if (optind == argc) {
        char here[PATH_MAX];
        check(list_path(".", false) ? 0 : errno, "ls");
        /* The user's shell sets the variable. Only `baton run` gives this name: exec gives a path.
         */
        bool is_for_user = getenv("LS_PROGRAMS") || strcmp(argv[0], "ls") == 0;
        if (is_for_user && getcwd(here, sizeof here) != NULL && strcmp(here, "/home/student") == 0)
            list_programs();
    }
    for (int i = optind; i < argc; i++) {
        if (!list_path(argv[i], argc - optind > 1)) {
            fprintf(stderr, "ls: %s: %s\n", argv[i], strerror(errno));
            status = 2;
        }
    }
    return status;
}
