/* The lab's judge. It runs once for each distinct result of a student's program, with the same
 * arguments. Its standard input is what that program printed, and the files that the test lists
 * under "written" are there to be opened. It returns 0 to accept, or says why not and returns 1.
 */
#include <stdio.h>
#include <string.h>

enum { LINE_SIZE = 4096 };

/* Fill this in. It is given each line in turn, and returns what is wrong with it, or NULL.
 * For example, with a `static int arrived[100];`:
 *
 *     int customer;
 *     char verb[20];
 *     if (sscanf(line, "customer %d %19s", &customer, verb) != 2 || customer < 0 || customer > 99)
 *         return "this is no line of the assignment";
 *     if (strcmp(verb, "arrives") == 0)
 *         arrived[customer] = 1;
 *     else if (!arrived[customer])
 *         return "a customer is served before arriving";
 */
static const char *fault_in(const char *line)
{
    (void)line;
    return NULL;
}

/* And this, for what must hold after the last line. */
static const char *fault_at_end(void)
{
    return NULL;
}

int main(void)
{
    FILE *text = stdin;
    char line[LINE_SIZE];
    const char *fault;
    for (int number = 1; fgets(line, sizeof line, text) != NULL; number++) {
        line[strcspn(line, "\n")] = '\0';
        if ((fault = fault_in(line)) != NULL) {
            printf("line %d of %s: %s.\n", number, "the output", fault);
            return 1;
        }
    }
    if ((fault = fault_at_end()) != NULL) {
        printf("%s.\n", fault);
        return 1;
    }
    return 0;
}
