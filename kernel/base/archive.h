/* The boot archives, which hold the programs and the settings (docs/host-protocol.md). */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MEMBER_NAME_SIZE = 101 };

struct member {
    char name[MEMBER_NAME_SIZE];
    const char *data;
    size_t size;
};

/* Start with all zero bytes. */
struct archive_cursor {
    int module;
    size_t offset;
};

bool archive_next(struct archive_cursor *cursor, struct member *member);

/* Finds the last member called FOLDER followed by NAME. */
bool archive_find(const char *folder, const char *name, struct member *member);

/* Takes a decimal number, and the character after it, from the front of a member. */
uint64_t member_take_number(struct member *text);

/* Copies a setting's value, cut to fit. False if there is no such setting. */
bool setting_text(const char *key, char *value, size_t capacity);
bool setting_exists(const char *key);
long setting_number(const char *key, long otherwise);
