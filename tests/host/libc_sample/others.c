/* Samples the calendar, strings, sorting, random numbers and getopt. */
#define _GNU_SOURCE
#include <ctype.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "sample.h"

void sample_time(void)
{
    time_t seconds = (time_t)(random_bits() % 20000000000) - 8000000000;
    struct tm date;
    gmtime_r(&seconds, &date);
    char format[64] = "%G-%V ";
    append_pieces(format,
                  "%a|%A|%b|%B|%c|%C|%d|%D|%e|%F|%g|%h|%H|%I|%j|%k|%l|%m|%M|%p|%P|%r|%R|%s|%S|%t|%"
                  "T|%u|%U|%w|%W|%x|%X|%y|%Y|%z|%%|%-d|%_m|%0e|%Ey|%Od|%q| at ",
                  8);
    char text[256];
    size_t length = strftime(text, below(8) == 0 ? 20 : sizeof text, format, &date);
    printf("strftime %ld [%s] [%.*s] %s", seconds, format, (int)length, text, ctime(&seconds));

    date.tm_mon += below(60) - 30;
    date.tm_mday += below(1000) - 500;
    date.tm_sec += below(200000) - 100000;
    seconds = mktime(&date);
    printf("mktime %ld %d %s", seconds, date.tm_yday, asctime(&date));
}

static int sign(int value)
{
    return (value > 0) - (value < 0);
}

static long offset(const void *found, const char *text)
{
    return found != NULL ? (const char *)found - text : -1;
}

static void sample_copying(const char *text)
{
    char memory[200];
    for (size_t i = 0; i < sizeof memory; i++)
        memory[i] = (char)('0' + i % 70);
    int from = below(50);
    int to = below(50);
    memmove(memory + to, memory + from, (size_t)below(150));
    memset(memory + from, '-', (size_t)below(100));
    strncpy(memory + to, text, (size_t)below(20));
    long last = offset(memccpy(memory + from, text, ',', strlen(text)), memory);
    unsigned hash = 0;
    for (size_t i = 0; i < sizeof memory; i++)
        hash = hash * 31 + (unsigned char)memory[i];
    printf(" %ld %x", last, hash);
}

void sample_strings(void)
{
    char text[32] = "";
    char other[8] = "";
    append_pieces(text, "a|b|A|ab|,|\xe9", 10);
    append_pieces(other, "a|b|B|,|\xe9", 3);
    size_t length = strlen(text);
    printf("strings [%s] [%s] %d %d %d %d", text, other, sign(strcmp(text, other)),
           sign(strncmp(text, other, 2)), sign(strcasecmp(text, other)),
           sign(memcmp(text, other, 2)));
    printf(" %zu %zu %zu %ld %ld %ld %ld %ld %ld %ld", strspn(text, other), strcspn(text, other),
           strnlen(text, 4), offset(strstr(text, other), text),
           offset(strcasestr(text, other), text), offset(strpbrk(text, other), text),
           offset(strchr(text, *other), text), offset(strrchr(text, *other), text),
           offset(memrchr(text, *other, length), text),
           offset(memmem(text, length, other, strlen(other)), text));
    sample_copying(text);
    char *copy = strndup(text, 8);
    for (char *rest = copy; rest != NULL;)
        printf(" <%s>", strsep(&rest, other));
    free(copy);
    for (char *token = strtok(text, other); token != NULL; token = strtok(NULL, other))
        printf(" (%s)", token);

    int character = below(257) - 1;
    int (*const classes[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit, isgraph,
                                   islower, isprint, ispunct, isspace, isupper, isxdigit};
    printf("\nctype %d %d %d ", character, tolower(character), toupper(character));
    for (size_t i = 0; i < sizeof classes / sizeof *classes; i++)
        putchar(classes[i](character) ? '1' : '0');
    printf(" %s\n", strerror(below(41)));
}

static int compare(const void *left, const void *right)
{
    return *(const int *)left - *(const int *)right;
}

void sample_sorting(void)
{
    int items[400];
    size_t count = (size_t)below(below(8) == 0 ? 400 : 12);
    for (size_t i = 0; i < count; i++)
        items[i] = below(100);
    qsort(items, count, sizeof *items, compare);
    unsigned hash = 0;
    for (size_t i = 0; i < count; i++)
        hash = hash * 31 + (unsigned)items[i];
    int key = below(100);
    int *found = bsearch(&key, items, count, sizeof *items, compare);
    printf("qsort %zu %x %d\n", count, hash, found != NULL ? *found : -1);
}

void sample_random(void)
{
    printf("random %d", rand());
    printf(" %a", drand48());
    unsigned seed = (unsigned)random_long();
    srand(seed);
    srand48(seed);
    printf(" %ld %ld %d", random(), lrand48(), rand_r(&seed));
    printf(" %ld\n", mrand48());
}

void sample_getopt(void)
{
    static char *const words[] = {"-a",      "-ab",    "-b",       "-bx",      "-c",
                                  "-cy",     "-z",     "-",        "--",       "one",
                                  "two",     "three",  "--all",    "--al",     "--a",
                                  "--all=1", "--base", "--base=2", "--colour", "--nothing"};
    static const char *const letters[] = {"ab:c::", ":ab:c::", "+ab:c::", "-ab:c::"};
    static const struct option options[] = {
        {"all", no_argument, NULL, 'A'},
        {"any", no_argument, NULL, 'N'},
        {"base", required_argument, NULL, 'B'},
        {"colour", optional_argument, NULL, 'C'},
        {NULL, 0, NULL, 0},
    };
    char *argv[8] = {"name"};
    int argc = 1 + below(7);
    const char *chosen = PICK(letters);
    printf("getopt %s", chosen);
    for (int i = 1; i < argc; i++)
        printf(" %s", argv[i] = PICK(words));
    optind = opterr = 0;
    for (int option; (option = getopt_long(argc, argv, chosen, options, NULL)) != -1;)
        printf(" (%d %s %d)", option, optarg != NULL ? optarg : "none",
               option == '?' || option == ':' ? optopt : 0);
    for (int i = 1; i < argc; i++)
        printf(i == optind ? " | %s" : " %s", argv[i]);
    putchar('\n');
}
