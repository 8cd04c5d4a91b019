/* Internet addresses to and from text, and the network's byte order. */
#include <arpa/inet.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "c/public.h"

enum { V4_SIZE = 4, V6_SIZE = 16, V6_GROUPS = 8 };

PUBLIC const struct in6_addr in6addr_any = {{0}};
PUBLIC const struct in6_addr in6addr_loopback = {{[V6_SIZE - 1] = 1}};

static uint16_t swap_16(uint16_t value)
{
    return htobe16(value);
}
PUBLIC_ALIAS(htons, swap_16);
PUBLIC_ALIAS(ntohs, swap_16);

static uint32_t swap_32(uint32_t value)
{
    return htobe32(value);
}
PUBLIC_ALIAS(htonl, swap_32);
PUBLIC_ALIAS(ntohl, swap_32);

/* The old, loose form: up to four numbers as C writes them, the last filling the bytes left. */
static int read_loosely(const char *text, struct in_addr *address)
{
    uint32_t value = 0;
    for (int bits = 32; bits > 0 && isdigit((unsigned char)*text); bits -= 8) {
        char *end;
        unsigned long part = strtoul(text, &end, 0);
        if (*end != '.') {
            if (part >> bits != 0 || (*end != '\0' && !isspace((unsigned char)*end)))
                return false;
            if (address != NULL)
                address->s_addr = swap_32(value | (uint32_t)part);
            return true;
        }
        if (part > UINT8_MAX)
            return false;
        value |= (uint32_t)part << (bits - 8);
        text = end + 1;
    }
    return false;
}
PUBLIC_ALIAS(inet_aton, read_loosely);

PUBLIC in_addr_t inet_addr(const char *text)
{
    struct in_addr address;
    return read_loosely(text, &address) ? address.s_addr : INADDR_NONE;
}

static char *write_v4(const uint8_t bytes[V4_SIZE], char *text)
{
    snprintf(text, INET_ADDRSTRLEN, "%d.%d.%d.%d", bytes[0], bytes[1], bytes[2], bytes[3]);
    return text;
}

/* The strict form is the one that write_v4 gives. */
static bool read_v4(const char *text, uint8_t bytes[V4_SIZE])
{
    struct in_addr address;
    char again[INET_ADDRSTRLEN];
    return read_loosely(text, &address) &&
           strcmp(text, write_v4(memcpy(bytes, &address, V4_SIZE), again)) == 0;
}

/* Reads groups with colons between them, up to `end`. Returns how many bytes they make, or -1. */
static int read_groups(const char *text, const char *end, uint8_t bytes[V6_SIZE])
{
    if (text == end)
        return 0;
    for (int size = 0; size < V6_SIZE; text++) {
        if (*end == '\0' && size + V4_SIZE <= V6_SIZE && read_v4(text, bytes + size))
            return size + V4_SIZE;
        size_t digits = strspn(text, "0123456789abcdefABCDEF");
        if (digits < 1 || digits > 4)
            return -1;
        unsigned long group = strtoul(text, NULL, 16);
        bytes[size++] = (uint8_t)(group >> 8);
        bytes[size++] = (uint8_t)group;
        text += digits;
        if (text == end || *text != ':')
            return text == end ? size : -1;
    }
    return -1;
}

/* Two colons stand for as many groups of zeros as are missing. */
static bool read_v6(const char *text, uint8_t bytes[V6_SIZE])
{
    const char *gap = strstr(text, "::");
    const char *end = text + strlen(text);
    if (gap == NULL)
        return read_groups(text, end, bytes) == V6_SIZE;
    uint8_t tail[V6_SIZE];
    int before = read_groups(text, gap, memset(bytes, 0, V6_SIZE));
    int after = read_groups(gap + 2, end, tail);
    if (before < 0 || after < 0 || before + after >= V6_SIZE)
        return false;
    memcpy(bytes + V6_SIZE - after, tail, (size_t)after);
    return true;
}

/* The first of the longest runs of zeros becomes two colons, if it has two groups or more. */
static void write_v6(const uint8_t bytes[V6_SIZE], char *text)
{
    uint16_t groups[V6_GROUPS];
    int gap = V6_GROUPS, gap_length = 1;
    memcpy(groups, bytes, V6_SIZE);
    for (int i = 0, run = 0; i < V6_GROUPS; i++) {
        run = groups[i] == 0 ? run + 1 : 0;
        if (run > gap_length)
            gap = i + 1 - (gap_length = run);
    }
    bool holds_v4 = gap == 0 && (gap_length == 6 || (gap_length == 5 && groups[5] == UINT16_MAX));
    for (int i = 0; i < V6_GROUPS; i++) {
        if (i > 0 && (i < gap || i > gap + gap_length))
            *text++ = ':';
        if (holds_v4 && i == 6) {
            write_v4(bytes + V6_SIZE - V4_SIZE, text);
            return;
        }
        if (i == gap)
            text += snprintf(text, sizeof "::", "::");
        else if (i < gap || i >= gap + gap_length)
            text += snprintf(text, sizeof "ffff", "%x", swap_16(groups[i]));
    }
}

PUBLIC int inet_pton(int family, const char *restrict text, void *restrict address)
{
    uint8_t bytes[V6_SIZE];
    if (family != AF_INET && family != AF_INET6)
        return status_of(EAFNOSUPPORT);
    bool valid = family == AF_INET ? read_v4(text, bytes) : read_v6(text, bytes);
    if (valid)
        memcpy(address, bytes, family == AF_INET ? V4_SIZE : V6_SIZE);
    return valid;
}

PUBLIC const char *inet_ntop(int family, const void *restrict address, char *restrict text,
                             socklen_t capacity)
{
    char whole[INET6_ADDRSTRLEN] = "";
    if (family == AF_INET)
        write_v4(address, whole);
    else if (family == AF_INET6)
        write_v6(address, whole);
    if (status_of(*whole == '\0' ? EAFNOSUPPORT : strlen(whole) >= capacity ? ENOSPC : 0) < 0)
        return NULL;
    return memcpy(text, whole, strlen(whole) + 1);
}

PUBLIC char *inet_ntoa(struct in_addr address)
{
    static _Thread_local char text[INET_ADDRSTRLEN];
    return write_v4((const uint8_t *)&address, text);
}
