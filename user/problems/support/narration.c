/* Tells what the participants do, one line at a time, beside a picture that they all draw. */
#include "problem.h"

#include "baton/observe_lock.h"
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { NAME_WIDTH = 15, EVENT_WIDTH = 31, PICTURE_LIMIT = 1024 };

/* The lock keeps the lines in the order of their pictures. It is the observer's kind, which is
 * no synchronization of the program's. */
static struct {
    struct silent_lock lock;
    char text[PICTURE_LIMIT];
} * picture;

FILE *narration;

static int picture_width, cell_width;
static char changes[PICTURE_LIMIT]; /* what this process has drawn and not yet shown; 0 elsewhere */

void open_picture(int cells, int width)
{
    cell_width = width;
    picture_width = cells * (width + 1) - 1;
    observe_that(picture_width < PICTURE_LIMIT, "a picture of %d cells is too wide", cells);
    picture = new_shared(sizeof *picture);
    picture->lock.only_prints = true;
    memset(picture->text, ' ', picture_width);
}

void draw(int cell, const char *format, ...)
{
    char text[32];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    int start = cell * (cell_width + 1);
    for (int i = 0; i < cell_width; i++)
        changes[start + i] = (char)(i < length ? text[i] : ' ');
}

static void print_line(const char *name, const char *event)
{
    __baton_silent_acquire(&picture->lock);
    for (int i = 0; i < picture_width; i++) {
        if (changes[i])
            picture->text[i] = changes[i];
        changes[i] = 0;
    }
    fprintf(narration, "%-*s %-*s [ %s ]\n", NAME_WIDTH, name, EVENT_WIDTH, event, picture->text);
    fflush(narration);
    __baton_silent_release(&picture->lock);
}

void narrate(const char *format, ...)
{
    char event[128];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(event, sizeof event, format, arguments);
    va_end(arguments);

    static const char *names[OBSERVE_PARTICIPANT_LIMIT]; /* asking is a step for the checker */
    if (!names[me])
        names[me] = observer_figures(observer, me).name;
    print_line(names[me], event);
}

void print_headings(void)
{
    fprintf(narration, "\n");
    print_line("WHO", "WHAT");
}

void print_figures(const char *entries, bool with_overtaking)
{
    fprintf(narration, "\n%-*s %7s %14s%s\n", NAME_WIDTH, "", entries, "longest wait",
            with_overtaking ? "   worst overtaking" : "");
    for (int who = 0; who < participants; who++) {
        struct observer_figures figures = observer_figures(observer, who);
        fprintf(narration, "%-*s %7ld %11.1f ms", NAME_WIDTH, figures.name, figures.entries,
                (double)figures.longest_wait / 1e6);
        if (with_overtaking)
            fprintf(narration, " %18d", figures.worst_overtaking);
        fprintf(narration, "\n");
    }
    fprintf(narration, "\n");
}
