/* Reads ustar archives in place, where the boot loader put them. */
#include "base/archive.h"
#include "arch/address.h"
#include "arch/multiboot.h"
#include <string.h>

enum { BLOCK = 512, HEADER_SIZE_FIELD = 124, HEADER_SIZE_DIGITS = 11 };

static size_t read_octal(const char *digits, int count)
{
    size_t value = 0;
    for (; count > 0 && *digits >= '0' && *digits <= '7'; count--)
        value = value * 8 + (*digits++ - '0');
    return value;
}

bool archive_next(struct archive_cursor *cursor, struct member *member)
{
    for (; cursor->module < boot_memory.modules.count; cursor->module++, cursor->offset = 0) {
        struct range module = boot_memory.modules.ranges[cursor->module];
        uintptr_t at = module.start + cursor->offset;
        const char *header = from_physical(at);
        if (at + BLOCK > module.end || header[0] == '\0')
            continue;
        member->size = read_octal(header + HEADER_SIZE_FIELD, HEADER_SIZE_DIGITS);
        if (at + BLOCK + member->size > module.end)
            continue;
        memcpy(member->name, header, MEMBER_NAME_SIZE - 1);
        member->name[MEMBER_NAME_SIZE - 1] = '\0';
        member->data = header + BLOCK;
        cursor->offset += BLOCK + (member->size + BLOCK - 1) / BLOCK * BLOCK;
        return true;
    }
    return false;
}

bool archive_find(const char *folder, const char *name, struct member *member)
{
    struct archive_cursor cursor = {0};
    size_t length = strlen(folder);
    bool found = false;
    for (struct member each; archive_next(&cursor, &each);) {
        if (strncmp(each.name, folder, length) == 0 && strcmp(each.name + length, name) == 0) {
            *member = each;
            found = true;
        }
    }
    return found;
}

uint64_t member_take_number(struct member *text)
{
    uint64_t number = 0;
    while (text->size > 0) {
        char digit = *text->data++;
        text->size--;
        if (digit < '0' || digit > '9')
            break;
        number = number * 10 + (digit - '0');
    }
    return number;
}

bool setting_text(const char *key, char *value, size_t capacity)
{
    struct member settings;
    if (!archive_find("", "settings", &settings))
        return false;
    size_t key_length = strlen(key);
    const char *end = settings.data + settings.size;
    for (const char *line = settings.data; line < end;) {
        const char *newline = memchr(line, '\n', end - line);
        size_t length = (newline != NULL ? newline : end) - line;
        if (length > key_length && memcmp(line, key, key_length) == 0 && line[key_length] == '=') {
            length -= key_length + 1;
            length = length < capacity ? length : capacity - 1;
            memcpy(value, line + key_length + 1, length);
            value[length] = '\0';
            return true;
        }
        line += length + 1;
    }
    return false;
}

bool setting_exists(const char *key)
{
    char nothing;
    return setting_text(key, &nothing, 1);
}

long setting_number(const char *key, long otherwise)
{
    char digits[19];
    if (!setting_text(key, digits, sizeof digits))
        return otherwise;
    return (long)member_take_number(&(struct member){.data = digits, .size = sizeof digits});
}
