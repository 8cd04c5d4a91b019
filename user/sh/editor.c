/* The line editor. The screen cannot move its cursor up, so a long line scrolls sideways. */
#include "shell.h"

#include <baton/system.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SCREEN_COLUMNS = 80 };

struct editor {
    const char *prompt;
    char *text; /* not ended by a NUL until it is finished */
    size_t length;
    size_t cursor;
    size_t first_shown;
    bool overflowed;
    int age;     /* of the line recalled from the history, or 0 */
    char *draft; /* what was being typed before that */
};

/* All bytes of a UTF-8 character but the first look like this. */
static bool is_continuation(char byte)
{
    return (byte & 0xc0) == 0x80;
}

static size_t character_before(const struct editor *editor, size_t at)
{
    while (at > 0 && is_continuation(editor->text[--at]))
        continue;
    return at;
}

static size_t character_after(const struct editor *editor, size_t at)
{
    while (at < editor->length && ++at < editor->length && is_continuation(editor->text[at]))
        continue;
    return at;
}

static size_t word_before(const struct editor *editor, size_t at)
{
    while (at > 0 && editor->text[at - 1] == ' ')
        at--;
    while (at > 0 && editor->text[at - 1] != ' ')
        at--;
    return at;
}

/* No character takes more columns than it has bytes, so this many bytes always fit. */
static size_t window(const struct editor *editor)
{
    return SCREEN_COLUMNS - 1 - strlen(editor->prompt);
}

static void show(const struct editor *editor, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++)
        putchar(editor->text[i] == '\t' ? ' ' : editor->text[i]);
}

static void show_row(const struct editor *editor, size_t to)
{
    printf("\r%s", editor->prompt);
    show(editor, editor->first_shown, to);
}

/* The cursor is placed by writing the text before it again, which needs no character widths. */
static void redraw(struct editor *editor)
{
    size_t width = window(editor);
    if (editor->length <= width || editor->cursor <= width / 2)
        editor->first_shown = 0;
    else if (editor->cursor <= editor->first_shown || editor->cursor > editor->first_shown + width)
        editor->first_shown = character_before(editor, editor->cursor - width / 2);

    size_t end = editor->first_shown + width;
    end = end < editor->length ? character_before(editor, end + 1) : editor->length;
    show_row(editor, end);
    printf("\033[K");
    if (editor->cursor < end)
        show_row(editor, editor->cursor);
}

static bool is_mid_character(const struct editor *editor)
{
    size_t start = character_before(editor, editor->cursor);
    unsigned char first = editor->text[start];
    size_t size = 1 + (first >= 0xc0) + (first >= 0xe0) + (first >= 0xf0);
    return editor->cursor - start < size;
}

static void insert(struct editor *editor, char byte)
{
    if (editor->length == LINE_LIMIT - 1) {
        editor->overflowed = true;
        return;
    }
    char *at = editor->text + editor->cursor;
    memmove(at + 1, at, editor->length++ - editor->cursor++);
    *at = byte;
    if (is_mid_character(editor))
        return;
    if (editor->cursor == editor->length && editor->cursor <= editor->first_shown + window(editor))
        show(editor, character_before(editor, editor->cursor), editor->cursor);
    else
        redraw(editor);
}

static void erase(struct editor *editor, size_t from, size_t to)
{
    memmove(editor->text + from, editor->text + to, editor->length - to);
    editor->length -= to - from;
    editor->cursor = from;
}

static void recall(struct editor *editor, int age)
{
    const char *line = age == 0 ? editor->draft : history_get(age);
    if (!line)
        return;
    if (editor->age == 0) {
        free(editor->draft);
        editor->draft = strndup(editor->text, editor->length);
    }
    editor->age = age;
    editor->length = editor->cursor = strlen(line);
    memcpy(editor->text, line, editor->length);
}

static void obey(struct editor *editor, int key)
{
    size_t cursor = editor->cursor;
    if (key == CONTROL('A'))
        editor->cursor = 0;
    else if (key == CONTROL('E'))
        editor->cursor = editor->length;
    else if (key == CONTROL('B'))
        editor->cursor = character_before(editor, cursor);
    else if (key == CONTROL('F'))
        editor->cursor = character_after(editor, cursor);
    else if (key == '\b')
        erase(editor, character_before(editor, cursor), cursor);
    else if (key == KEY_DELETE || key == CONTROL('D'))
        erase(editor, cursor, character_after(editor, cursor));
    else if (key == CONTROL('U'))
        erase(editor, 0, cursor);
    else if (key == CONTROL('K'))
        erase(editor, cursor, editor->length);
    else if (key == CONTROL('W'))
        erase(editor, word_before(editor, cursor), cursor);
    else if (key == CONTROL('P'))
        recall(editor, editor->age + 1);
    else if (key == CONTROL('N'))
        recall(editor, editor->age - 1);
    else if (key == CONTROL('L'))
        printf("\033[H\033[2J");
    editor->overflowed &= editor->length > 0;
    redraw(editor);
}

/* Returns the key that ended the line. */
static int take_keys(struct editor *editor)
{
    for (;;) {
        fflush(stdout);
        int key = read_key();
        if (key == CONTROL('D') && editor->length == 0)
            return KEY_END_OF_INPUT;
        if (key == '\n' || key == CONTROL('C') || key == KEY_END_OF_INPUT)
            return key;
        if (key == '\t' || (key >= ' ' && key < KEY_NONE))
            insert(editor, (char)key);
        else
            obey(editor, key);
    }
}

bool edit_line(const char *prompt, char *text)
{
    struct editor editor = {.prompt = prompt, .text = text};
    baton_terminal_raw(true);
    printf("%s", prompt);
    int key = take_keys(&editor);
    free(editor.draft);

    if (editor.length > window(&editor)) { /* leave all of it on the screen */
        editor.first_shown = 0;
        show_row(&editor, editor.length);
        printf("\033[K");
    }
    baton_terminal_raw(false);
    puts(key == CONTROL('C') ? "^C" : "");
    fflush(stdout);

    if (key == '\n' && editor.overflowed) {
        complain("the line was not run: it must be less than %d bytes", LINE_LIMIT);
        last_status = STATUS_USAGE;
    }
    text[key == '\n' && !editor.overflowed ? editor.length : 0] = '\0';
    history_add(text);
    return key != KEY_END_OF_INPUT;
}
