/* The command `read`, which shares a line of input out among variables. */
#include "shell.h"

#include <stdlib.h>
#include <string.h>

/* Reads a word or, with `takes_rest`, all up to the line's end, less the blanks around it. Returns
 * the byte that ended it. */
static int read_value(char *text, bool takes_rest, bool is_raw)
{
    size_t length = 0, kept = 0;
    int byte;
    while ((byte = read_byte()) != KEY_END_OF_INPUT && byte != '\n') {
        bool is_blank = byte == ' ' || byte == '\t';
        if (byte == '\\' && !is_raw && ((byte = read_byte()) == '\n' || byte == KEY_END_OF_INPUT))
            continue;
        if (is_blank && length == 0)
            continue;
        if (is_blank && !takes_rest)
            break;
        if (length == LINE_LIMIT - 1) {
            complain("read: a line must have less than %d bytes", LINE_LIMIT);
            byte = KEY_END_OF_INPUT;
            break;
        }
        text[length++] = (char)byte;
        kept = is_blank ? kept : length;
    }
    text[kept] = '\0';
    return byte;
}

int read_variables(char **names)
{
    static char text[LINE_LIMIT];
    bool is_raw = *names && strcmp(*names, "-r") == 0;
    names = names[is_raw] ? names + is_raw : (char *[]){"REPLY", NULL};
    for (char **name = names; *name; name++) {
        if (name_length(*name) == 0 || (*name)[name_length(*name)] != '\0') {
            complain("read: %.64s is no variable's name, and the one option is -r", *name);
            return STATUS_USAGE;
        }
    }
    int last = ' ';
    for (; *names; names++) {
        text[0] = '\0';
        if (last != '\n' && last != KEY_END_OF_INPUT)
            last = read_value(text, !names[1], is_raw);
        setenv(*names, text, 1);
    }
    return last == KEY_END_OF_INPUT;
}
