/* Buffered input and output. The kernel has snprintf and vsnprintf only. */
#pragma once

#include <stdarg.h>
#include <stddef.h>

#define __PRINTF_LIKE(format, first) __attribute__((__format__(__printf__, format, first)))
#define __SCANF_LIKE(format, first) __attribute__((__format__(__scanf__, format, first)))

int snprintf(char *__restrict text, size_t capacity, const char *__restrict format, ...)
    __PRINTF_LIKE(3, 4);
int vsnprintf(char *__restrict text, size_t capacity, const char *__restrict format,
              va_list arguments) __PRINTF_LIKE(3, 0);

#ifndef BATON_KERNEL
#include <bits/types.h>

typedef struct __baton_stream FILE;
typedef off_t fpos_t;

#define EOF (-1)
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2

extern FILE *stdin;
extern FILE *stdout;
extern FILE *stderr;
#define stdin stdin
#define stdout stdout
#define stderr stderr

/* There is no disk. Only /dev/stdin, /dev/stdout, /dev/stderr and /dev/null can be opened. */
FILE *fopen(const char *__restrict path, const char *__restrict mode);
FILE *freopen(const char *__restrict path, const char *__restrict mode, FILE *__restrict stream);
FILE *fdopen(int descriptor, const char *mode);
FILE *tmpfile(void);
int fclose(FILE *stream);
int remove(const char *path);
int rename(const char *from, const char *to);

/* No stream can seek: these fail with ESPIPE. */
int fseek(FILE *stream, long offset, int origin);
long ftell(FILE *stream);
int fgetpos(FILE *__restrict stream, fpos_t *__restrict position);
int fsetpos(FILE *stream, const fpos_t *position);
void rewind(FILE *stream);

int fflush(FILE *stream);
int setvbuf(FILE *__restrict stream, char *__restrict buffer, int mode, size_t size);
void setbuf(FILE *__restrict stream, char *__restrict buffer);
void setlinebuf(FILE *stream);
int feof(FILE *stream);
int ferror(FILE *stream);
void clearerr(FILE *stream);
int fileno(FILE *stream);
void flockfile(FILE *stream);
int ftrylockfile(FILE *stream);
void funlockfile(FILE *stream);

int fputc(int character, FILE *stream);
int putc(int character, FILE *stream);
int putchar(int character);
int putc_unlocked(int character, FILE *stream);
int putchar_unlocked(int character);
int fputs(const char *__restrict text, FILE *__restrict stream);
int puts(const char *text);
size_t fwrite(const void *__restrict items, size_t size, size_t count, FILE *__restrict stream);
void perror(const char *prefix);

int fgetc(FILE *stream);
int getc(FILE *stream);
int getchar(void);
int getc_unlocked(FILE *stream);
int getchar_unlocked(void);
int ungetc(int character, FILE *stream);
char *fgets(char *__restrict line, int capacity, FILE *__restrict stream);
size_t fread(void *__restrict items, size_t size, size_t count, FILE *__restrict stream);
ssize_t getline(char **__restrict line, size_t *__restrict capacity, FILE *__restrict stream);
ssize_t getdelim(char **__restrict line, size_t *__restrict capacity, int delimiter,
                 FILE *__restrict stream);

int printf(const char *__restrict format, ...) __PRINTF_LIKE(1, 2);
int fprintf(FILE *__restrict stream, const char *__restrict format, ...) __PRINTF_LIKE(2, 3);
int dprintf(int descriptor, const char *__restrict format, ...) __PRINTF_LIKE(2, 3);
int sprintf(char *__restrict text, const char *__restrict format, ...) __PRINTF_LIKE(2, 3);
int asprintf(char **__restrict text, const char *__restrict format, ...) __PRINTF_LIKE(2, 3);
int vprintf(const char *__restrict format, va_list arguments) __PRINTF_LIKE(1, 0);
int vfprintf(FILE *__restrict stream, const char *__restrict format, va_list arguments)
    __PRINTF_LIKE(2, 0);
int vdprintf(int descriptor, const char *__restrict format, va_list arguments) __PRINTF_LIKE(2, 0);
int vsprintf(char *__restrict text, const char *__restrict format, va_list arguments)
    __PRINTF_LIKE(2, 0);
int vasprintf(char **__restrict text, const char *__restrict format, va_list arguments)
    __PRINTF_LIKE(2, 0);

int scanf(const char *__restrict format, ...) __SCANF_LIKE(1, 2);
int fscanf(FILE *__restrict stream, const char *__restrict format, ...) __SCANF_LIKE(2, 3);
int sscanf(const char *__restrict text, const char *__restrict format, ...) __SCANF_LIKE(2, 3);
int vscanf(const char *__restrict format, va_list arguments) __SCANF_LIKE(1, 0);
int vfscanf(FILE *__restrict stream, const char *__restrict format, va_list arguments)
    __SCANF_LIKE(2, 0);
int vsscanf(const char *__restrict text, const char *__restrict format, va_list arguments)
    __SCANF_LIKE(2, 0);
#endif
