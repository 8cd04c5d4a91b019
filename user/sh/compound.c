/* Branches and loops. Each function reads one from its text, and runs it as it goes if `run` is
 * set. So a loop reads its text again for each round, and no tree is ever built. */
#include "shell.h"

#include <stdlib.h>
#include <string.h>

const char *awaited_keyword;
int loops_to_leave;
static bool continues; /* the last of those loops goes on with its next round */
static int loops_running;

bool is_compound(const char *word)
{
    return word[-1] == COMPOUND_MARK;
}

static bool expect(const char **cursor, const char *keyword)
{
    if (take_keyword(cursor, keyword))
        return true;
    if (*skip_empty_lines(*cursor) == '\0')
        awaited_keyword = keyword;
    else
        complain("%s is missing", keyword);
    return false;
}

static bool read_part(const char **cursor, bool run)
{
    if (*skip_empty_lines(*cursor) == '\0' || !is_at_end_of_list(*cursor))
        return read_list(cursor, run);
    complain("a command is missing in a branch or a loop");
    return false;
}

static bool read_if(const char **cursor, bool run)
{
    do {
        if (!read_part(cursor, run) || !expect(cursor, "then"))
            return false;
        bool is_chosen = run && last_status == 0;
        if (!read_part(cursor, is_chosen))
            return false;
        run = run && !is_chosen && !interrupted;
    } while (take_keyword(cursor, "elif"));
    if (take_keyword(cursor, "else"))
        return read_part(cursor, run) && expect(cursor, "fi");
    if (run)
        last_status = 0;
    return expect(cursor, "fi");
}

static bool read_body(const char **cursor, bool run)
{
    return expect(cursor, "do") && read_part(cursor, run) && expect(cursor, "done");
}

/* Called at the end of a round. A break or a continue counts this loop off. */
static bool is_loop_left(void)
{
    return loops_to_leave > 0 && (--loops_to_leave > 0 || !continues);
}

static bool read_while(const char **cursor, bool run, bool wants_success)
{
    const char *start = *cursor;
    int status = run ? 0 : last_status;
    do {
        *cursor = start;
        if (!read_part(cursor, run))
            return false;
        run = run && (loops_to_leave > 0 || (last_status == 0) == wants_success);
        if (!read_body(cursor, run))
            return false;
        if (run)
            status = last_status;
    } while (run && !is_loop_left());
    last_status = status;
    return true;
}

static bool read_values(const char **cursor, struct words *values, bool run)
{
    const char *all = "\"$@\"";
    bool has_values = take_keyword(cursor, "in");
    if (!has_values && run)
        expand_word(values, all, all + strlen(all), true);
    while (*cursor = skip_blanks(*cursor), has_values && is_at_word(*cursor)) {
        const char *end = skip_word(*cursor);
        if (!end)
            return false;
        if (run)
            expand_word(values, *cursor, end, true);
        *cursor = end;
    }
    *cursor += **cursor == ';';
    return true;
}

static bool read_for(const char **cursor, bool run)
{
    const char *start = skip_blanks(*cursor);
    *cursor = start + name_length(start);
    if (*cursor == start || is_at_word(*cursor)) {
        complain("a variable's name must follow for, as in: for i in $(seq 5)");
        return false;
    }
    struct words name = {0}, values = {0};
    words_add(&name, 0, start, *cursor - start);
    bool well_formed = read_values(cursor, &values, run);
    const char *body = *cursor;
    well_formed = well_formed && read_body(cursor, false);
    if (run && values.count == 0)
        last_status = 0;
    for (size_t i = 0; well_formed && i < values.count; i++) {
        const char *next = body;
        setenv(name.list[0], values.list[i], 1);
        well_formed = read_body(&next, true);
        if (is_loop_left())
            break;
    }
    words_free(&name);
    words_free(&values);
    return well_formed;
}

bool read_compound(const char **cursor, bool run)
{
    if (take_keyword(cursor, "if"))
        return read_if(cursor, run);
    loops_running++;
    bool well_formed = take_keyword(cursor, "for") ? read_for(cursor, run)
                       : take_keyword(cursor, "while")
                           ? read_while(cursor, run, true)
                           : take_keyword(cursor, "until") && read_while(cursor, run, false);
    loops_running--;
    return well_formed;
}

static int leave_loops(const char *count, bool then_continue)
{
    char *end = "";
    long loops = count ? strtol(count, &end, 10) : 1;
    if (loops < 1 || *end != '\0') {
        complain("%.64s is not a number of loops", count);
        return STATUS_USAGE;
    }
    loops_to_leave = loops < loops_running ? (int)loops : loops_running;
    continues = then_continue;
    return 0;
}

int break_loop(char **arguments)
{
    return leave_loops(arguments[0], false);
}

int continue_loop(char **arguments)
{
    return leave_loops(arguments[0], true);
}
