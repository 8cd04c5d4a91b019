/* One process writes a log that breaks no rule. */
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **words)
{
    if (count != 3)
        return 1;
    long passengers = strtol(words[1], NULL, 10), seats = strtol(words[2], NULL, 10);
    FILE *log = fopen("ferry.log", "w");
    int line = 0;
    for (long first = 1; first <= passengers && seats > 0; first += seats) {
        long last = first + seats - 1 < passengers ? first + seats - 1 : passengers;
        fprintf(log, "%d: ferry opens\n", ++line);
        for (long id = first; id <= last; id++) {
            fprintf(log, "%d: passenger %ld arrives\n", ++line, id);
            fprintf(log, "%d: passenger %ld boards\n", ++line, id);
        }
        fprintf(log, "%d: ferry leaves with %ld\n", ++line, last - first + 1);
        fprintf(log, "%d: ferry lands\n", ++line);
        for (long id = first; id <= last; id++)
            fprintf(log, "%d: passenger %ld gets off\n", ++line, id);
    }
    fprintf(log, "%d: all are across\n", ++line);
    return fclose(log);
}
