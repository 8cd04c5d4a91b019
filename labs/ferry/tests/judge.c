/* Reads ferry.log, and refuses the first line that breaks a rule of the assignment. */
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LIMIT = 100, LINE_SIZE = 200 };

static enum { AWAY, WAITING, ABOARD, ACROSS } places[LIMIT + 1];
static enum { LANDED, OPEN, CROSSING, DONE } ferry;
static int passengers, seats, aboard, across, line_number;

__attribute__((format(printf, 2, 3))) static void require(bool holds, const char *format, ...)
{
    if (holds)
        return;
    va_list arguments;
    va_start(arguments, format);
    printf("line %d of ferry.log: ", line_number);
    vprintf(format, arguments);
    va_end(arguments);
    exit(1);
}

/* Takes the words from the front of the text, and then a number. Returns -1 if they are not there.
 */
static long number_after(const char *words, char **text)
{
    size_t length = strlen(words);
    if (strncmp(*text, words, length) != 0 || (*text)[length] < '0' || (*text)[length] > '9')
        return -1;
    return strtol(*text + length, text, 10);
}

static void hear_passenger(long id, const char *deed)
{
    require(id >= 1 && id <= passengers, "there is no passenger %ld.", id);
    if (strcmp(deed, " arrives") == 0) {
        require(places[id] == AWAY, "passenger %ld has arrived before.", id);
    } else if (strcmp(deed, " boards") == 0) {
        require(places[id] != AWAY, "passenger %ld boards before arriving.", id);
        require(places[id] == WAITING, "passenger %ld has boarded before.", id);
        require(ferry == OPEN, "passenger %ld boards, but the ferry is not open.", id);
        require(++aboard <= seats, "passenger %ld boards, but every seat is taken.", id);
    } else {
        require(strcmp(deed, " gets off") == 0, "a passenger arrives, boards or gets off.");
        require(places[id] == ABOARD, "passenger %ld gets off, but is not aboard.", id);
        require(ferry == LANDED, "passenger %ld gets off before the ferry has landed.", id);
        aboard--;
        across++;
    }
    places[id]++;
}

static void hear_leaving(long load)
{
    require(ferry == OPEN, "the ferry leaves, but was not open.");
    require(load == aboard, "the ferry says %ld, but %d have boarded.", load, aboard);
    require(aboard == seats || aboard == passengers - across,
            "the ferry leaves with an empty seat, and this is not its last trip.");
    ferry = CROSSING;
}

static void hear(char *text)
{
    long number;
    require(number_after("", &text) == line_number && strncmp(text, ": ", 2) == 0,
            "it should start with \"%d: \".", line_number);
    require(ferry != DONE, "nothing may follow \"all are across\".");
    text += 2;
    if ((number = number_after("passenger ", &text)) >= 0) {
        hear_passenger(number, text);
    } else if ((number = number_after("ferry leaves with ", &text)) >= 0) {
        require(*text == '\0', "nothing may follow the number.");
        hear_leaving(number);
    } else if (strcmp(text, "ferry opens") == 0) {
        require(ferry == LANDED, "the ferry opens, but has not landed.");
        require(aboard == 0, "the ferry opens before everyone has got off.");
        require(across < passengers, "the ferry opens with nobody left to carry.");
        ferry = OPEN;
    } else if (strcmp(text, "ferry lands") == 0) {
        require(ferry == CROSSING, "the ferry lands, but has not left.");
        ferry = LANDED;
    } else {
        require(strcmp(text, "all are across") == 0, "this is no line of the assignment.");
        require(across == passengers, "only %d of %d are across.", across, passengers);
        ferry = DONE;
    }
}

int main(int count, char **words)
{
    FILE *log = fopen("ferry.log", "r");
    if (count != 3 || log == NULL)
        return 2;
    passengers = (int)strtol(words[1], NULL, 10);
    seats = (int)strtol(words[2], NULL, 10);
    for (char line[LINE_SIZE]; fgets(line, sizeof line, log) != NULL;) {
        size_t length = strlen(line);
        while (length > 0 && strchr(" \r\n", line[length - 1]) != NULL)
            line[--length] = '\0';
        line_number++;
        hear(line);
    }
    if (ferry != DONE)
        printf("The log does not end with \"all are across\".");
    return ferry != DONE;
}
