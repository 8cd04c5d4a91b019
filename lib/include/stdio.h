/* Buffered input and output. The kernel has no streams, and only what is named first. */
#pragma once

#include <stdarg.h>
#include <stddef.h>

#define __PRINTF_LIKE(format, first) __attribute__((__format__(__printf__, format, first)))
#define __SCANF_LIKE(format, first) __attribute__((__format__(__scanf__, format, first)))

int snprintf(char *__restrict, size_t, const char *__restrict, ...) __PRINTF_LIKE(3, 4);
int vsnprintf(char *__restrict, size_t, const char *__restrict, va_list) __PRINTF_LIKE(3, 0);

#ifdef BATON_KERNEL
int printf(const char *__restrict, ...) __PRINTF_LIKE(1, 2);
int puts(const char *);
int putchar(int);
#define fprintf(stream, ...) printf(__VA_ARGS__)
#define fflush(stream) ((void)0)
#else
#include <bits/types.h>

typedef struct __baton_stream FILE;
typedef off_t fpos_t;

#define EOF (-1)
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define L_tmpnam 20
#define TMP_MAX 238328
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

FILE *fopen(const char *__restrict, const char *__restrict);
FILE *freopen(const char *__restrict, const char *__restrict, FILE *__restrict);
FILE *tmpfile(void);
char *tmpnam(char *);
int fclose(FILE *);
int remove(const char *);
int rename(const char *, const char *);

int fseek(FILE *, long, int);
long ftell(FILE *);
int fgetpos(FILE *__restrict, fpos_t *__restrict);
int fsetpos(FILE *, const fpos_t *);
void rewind(FILE *);

int fflush(FILE *);
int setvbuf(FILE *__restrict, char *__restrict, int, size_t);
void setbuf(FILE *__restrict, char *__restrict);
int feof(FILE *);
int ferror(FILE *);
void clearerr(FILE *);

int fputc(int, FILE *);
int putc(int, FILE *);
int putchar(int);
int fputs(const char *__restrict, FILE *__restrict);
int puts(const char *);
size_t fwrite(const void *__restrict, size_t, size_t, FILE *__restrict);
void perror(const char *);

int fgetc(FILE *);
int getc(FILE *);
int getchar(void);
int ungetc(int, FILE *);
char *fgets(char *__restrict, int, FILE *__restrict);
size_t fread(void *__restrict, size_t, size_t, FILE *__restrict);

int printf(const char *__restrict, ...) __PRINTF_LIKE(1, 2);
int fprintf(FILE *__restrict, const char *__restrict, ...) __PRINTF_LIKE(2, 3);
int sprintf(char *__restrict, const char *__restrict, ...) __PRINTF_LIKE(2, 3);
int vprintf(const char *__restrict, va_list) __PRINTF_LIKE(1, 0);
int vfprintf(FILE *__restrict, const char *__restrict, va_list) __PRINTF_LIKE(2, 0);
int vsprintf(char *__restrict, const char *__restrict, va_list) __PRINTF_LIKE(2, 0);

int scanf(const char *__restrict, ...) __SCANF_LIKE(1, 2);
int fscanf(FILE *__restrict, const char *__restrict, ...) __SCANF_LIKE(2, 3);
int sscanf(const char *__restrict, const char *__restrict, ...) __SCANF_LIKE(2, 3);
int vscanf(const char *__restrict, va_list) __SCANF_LIKE(1, 0);
int vfscanf(FILE *__restrict, const char *__restrict, va_list) __SCANF_LIKE(2, 0);
int vsscanf(const char *__restrict, const char *__restrict, va_list) __SCANF_LIKE(2, 0);

#ifdef __USE_POSIX
#define P_tmpdir "/tmp"

FILE *fdopen(int, const char *);
int fileno(FILE *);
void flockfile(FILE *);
int ftrylockfile(FILE *);
void funlockfile(FILE *);
int putc_unlocked(int, FILE *);
int putchar_unlocked(int);
int getc_unlocked(FILE *);
int getchar_unlocked(void);
ssize_t getline(char **__restrict, size_t *__restrict, FILE *__restrict);
ssize_t getdelim(char **__restrict, size_t *__restrict, int, FILE *__restrict);
int dprintf(int, const char *__restrict, ...) __PRINTF_LIKE(2, 3);
int vdprintf(int, const char *__restrict, va_list) __PRINTF_LIKE(2, 0);
FILE *popen(const char *, const char *);
int pclose(FILE *);
FILE *fmemopen(void *__restrict, size_t, const char *__restrict);
FILE *open_memstream(char **, size_t *);
int fseeko(FILE *, off_t, int);
off_t ftello(FILE *);
int renameat(int, const char *, int, const char *);
#endif

#ifdef __USE_MISC
void setlinebuf(FILE *);
int asprintf(char **__restrict, const char *__restrict, ...) __PRINTF_LIKE(2, 3);
int vasprintf(char **__restrict, const char *__restrict, va_list) __PRINTF_LIKE(2, 0);
void setbuffer(FILE *__restrict, char *__restrict, size_t);
int getw(FILE *);
int putw(int, FILE *);
int fgetc_unlocked(FILE *);
int fputc_unlocked(int, FILE *);
size_t fread_unlocked(void *__restrict, size_t, size_t, FILE *__restrict);
size_t fwrite_unlocked(const void *__restrict, size_t, size_t, FILE *__restrict);
#endif
#endif
