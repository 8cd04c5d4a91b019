/* Lists System V message queues, shared memory and semaphores. */
#include "utility.h"

#include <stdbool.h>
#include <unistd.h>

/* After the key, the id and the mode, /proc has numbers of which `second` is shown, and the first.
 */
static const struct kind {
    char letter;
    const char *path, *title, *id, *columns;
    int second;
} kinds[] = {
    {'q', "/proc/sysvipc/msg", "Message Queues", "msqid", "used-bytes messages", 1},
    {'m', "/proc/sysvipc/shm", "Shared Memory Segments", "shmid", "bytes      nattch", 3},
    {'s', "/proc/sysvipc/sem", "Semaphore Arrays", "semid", "nsems", 0},
};

static void print_kind(const struct kind *kind)
{
    char line[256];
    FILE *table = fopen(kind->path, "r");
    check(table != NULL && fgets(line, sizeof line, table) != NULL ? 0 : errno, kind->path);
    printf("\n------ %s --------\nkey        %s      owner      perms      %s\n", kind->title,
           kind->id, kind->columns);
    while (fgets(line, sizeof line, table) != NULL) {
        long numbers[7]; /* the mode's octal digits pass through unchanged */
        char *next = line;
        for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
            numbers[i] = strtol(next, &next, 10);
        printf("0x%08x %-10ld root       %-10ld ", (unsigned)numbers[0], numbers[1],
               numbers[2] % 1000);
        if (kind->second > 0)
            printf("%-10ld ", numbers[3]);
        printf("%ld\n", numbers[3 + kind->second]);
    }
    fclose(table);
}

int main(int argc, char **argv)
{
    bool given[128] = {false};
    for (int option; (option = getopt(argc, argv, "aqms")) != -1;)
        given[option] = true;
    if (given['?'] || optind < argc)
        usage("ipcs [-q] [-m] [-s]");
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (argc == 1 || given['a'] || given[(int)kinds[i].letter])
            print_kind(&kinds[i]);
    }
    putchar('\n');
    return 0;
}
