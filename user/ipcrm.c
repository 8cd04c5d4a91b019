/* Removes System V message queues, shared memory and semaphores. */
#include "utility.h"

#include <ctype.h>
#include <stdbool.h>
#include <sys/msg.h>
#include <sys/sem.h>
#include <sys/shm.h>
#include <unistd.h>

#define SYNOPSIS "ipcrm -a | [-q ID] [-m ID] [-s ID] [-Q KEY] [-M KEY] [-S KEY]"

static bool remove_id(int kind, int id)
{
    return (kind == 'q'   ? msgctl(id, IPC_RMID, NULL)
            : kind == 'm' ? shmctl(id, IPC_RMID, NULL)
                          : semctl(id, 0, IPC_RMID)) == 0;
}

static int id_of(int kind, key_t key)
{
    return kind == 'q' ? msgget(key, 0) : kind == 'm' ? shmget(key, 0, 0) : semget(key, 0, 0);
}

static void remove_all(int kind, const char *path)
{
    char line[256];
    FILE *table = fopen(path, "r");
    check(table != NULL && fgets(line, sizeof line, table) != NULL ? 0 : errno, path);
    for (int id; fgets(line, sizeof line, table) != NULL && sscanf(line, "%*d %d", &id) == 1;)
        remove_id(kind, id);
    fclose(table);
}

static bool remove_named(int option, const char *text)
{
    char *end;
    int kind = tolower(option), number = (int)strtol(text, &end, 0);
    if (end == text || *end != '\0' || (option != kind && number == IPC_PRIVATE))
        usage(SYNOPSIS);
    if (remove_id(kind, option == kind ? number : id_of(kind, number)))
        return true;
    fprintf(stderr, "ipcrm: there is no such %s: %s\n", option == kind ? "id" : "key", text);
    return false;
}

int main(int argc, char **argv)
{
    int status = 0;
    for (int option; (option = getopt(argc, argv, "aq:m:s:Q:M:S:")) != -1;) {
        if (option == '?')
            usage(SYNOPSIS);
        if (option == 'a') {
            remove_all('q', "/proc/sysvipc/msg");
            remove_all('m', "/proc/sysvipc/shm");
            remove_all('s', "/proc/sysvipc/sem");
        } else if (!remove_named(option, optarg)) {
            status = 1;
        }
    }
    if (argc == 1 || optind < argc)
        usage(SYNOPSIS);
    return status;
}
