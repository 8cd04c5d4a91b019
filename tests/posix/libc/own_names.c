/* A program may use the library's names for things of its own, and the library still works. */
// output: \Agot 42 and 7, 1970\n\Z
// input: 42
// input: 7
#include <stddef.h>

/* The headers would declare the names below, so these are declared by hand. */
int printf(const char *format, ...);
int scanf(const char *format, ...);
void *malloc(size_t size);
void free(void *memory);
int rand(void);
char *strdup(const char *text);
char *strtok(char *text, const char *separators);
char *ctime(const long *time);

int random = 1, getline = 2, remove = 3, read = 4, write = 5, mmap = 6, lock = 7, buffer = 8;
int strtok_r = 9, strsep = 10, gmtime_r = 11, error = 12, warn = 13, dprintf = 14, strlcpy = 15;

int main(void)
{
    int first = 0;
    int second = 0;
    if (scanf("%d%d", &first, &second) != 2 || rand() != 1804289383)
        return 1;
    free(malloc(1 << 20));
    char *date = strdup(ctime(&(long){10000000}));
    printf("got %d and %d, %s\n", first, second, strtok(date + 20, "\n"));
    free(date);
    return random + getline + remove + read + write + mmap + lock + buffer != 36;
}
