/* Strings and blocks of memory. The kernel has the first group only. */
#pragma once

#include <stddef.h>

void *memcpy(void *__restrict to, const void *__restrict from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *to, int byte, size_t size);
int memcmp(const void *left, const void *right, size_t size);
void *memchr(const void *memory, int byte, size_t size);
size_t strlen(const char *text);
size_t strnlen(const char *text, size_t limit);
int strcmp(const char *left, const char *right);
int strncmp(const char *left, const char *right, size_t limit);
char *strchr(const char *text, int character);
char *strrchr(const char *text, int character);
size_t strlcpy(char *__restrict to, const char *__restrict from, size_t capacity);

#ifndef BATON_KERNEL
#include <strings.h>

char *strcpy(char *__restrict to, const char *__restrict from);
char *strncpy(char *__restrict to, const char *__restrict from, size_t size);
char *strcat(char *__restrict to, const char *__restrict from);
char *strncat(char *__restrict to, const char *__restrict from, size_t limit);
int strcoll(const char *left, const char *right);
size_t strxfrm(char *__restrict to, const char *__restrict from, size_t capacity);
size_t strspn(const char *text, const char *accepted);
size_t strcspn(const char *text, const char *rejected);
char *strpbrk(const char *text, const char *wanted);
char *strstr(const char *text, const char *wanted);
char *strtok(char *__restrict text, const char *__restrict separators);
char *strerror(int error);

void *memccpy(void *__restrict to, const void *__restrict from, int last, size_t size);
char *stpcpy(char *__restrict to, const char *__restrict from);
char *stpncpy(char *__restrict to, const char *__restrict from, size_t size);
size_t strlcat(char *__restrict to, const char *__restrict from, size_t capacity);
char *strdup(const char *text);
char *strndup(const char *text, size_t limit);
char *strtok_r(char *__restrict text, const char *__restrict separators, char **__restrict rest);
char *strsep(char **__restrict rest, const char *__restrict separators);
char *strsignal(int signal);

#ifdef _GNU_SOURCE
void *memmem(const void *memory, size_t size, const void *wanted, size_t wanted_size);
void *mempcpy(void *__restrict to, const void *__restrict from, size_t size);
void *memrchr(const void *memory, int byte, size_t size);
char *strcasestr(const char *text, const char *wanted);
char *strchrnul(const char *text, int character);
char *strerror_r(int error, char *buffer, size_t capacity) __asm__("__baton_gnu_strerror_r");
#else
int strerror_r(int error, char *buffer, size_t capacity);
#endif
#endif
