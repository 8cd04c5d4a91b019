/* Memory, numbers in text, sorting, random numbers, the environment, and ending a program. */
#pragma once

#include <features.h>
#include <stddef.h>
#ifdef __USE_POSIX
#include <alloca.h>
#include <bits/stdlib_files.h>
#include <bits/wait_status.h>
#include <sys/types.h>
#endif
#ifdef __USE_MISC
#include <sys/select.h>
#endif

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
#define MB_CUR_MAX ((size_t)4)

typedef struct {
    int quot;
    int rem;
} div_t;

typedef struct {
    long quot;
    long rem;
} ldiv_t;

typedef struct {
    long long quot;
    long long rem;
} lldiv_t;

void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
void *aligned_alloc(size_t, size_t);
void free(void *);

int atoi(const char *);
long atol(const char *);
long long atoll(const char *);
double atof(const char *);
long strtol(const char *__restrict, char **__restrict, int);
long long strtoll(const char *__restrict, char **__restrict, int);
unsigned long strtoul(const char *__restrict, char **__restrict, int);
unsigned long long strtoull(const char *__restrict, char **__restrict, int);
float strtof(const char *__restrict, char **__restrict);
double strtod(const char *__restrict, char **__restrict);
long double strtold(const char *__restrict, char **__restrict);

int abs(int);
long labs(long);
long long llabs(long long);
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);

void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
#ifdef _GNU_SOURCE
void qsort_r(void *, size_t, size_t, int (*)(const void *, const void *, void *), void *);
#endif

int rand(void);
void srand(unsigned);

/* Multibyte text is always UTF-8. */
int mblen(const char *, size_t);
int mbtowc(wchar_t *__restrict, const char *__restrict, size_t);
int wctomb(char *, wchar_t);
size_t mbstowcs(wchar_t *__restrict, const char *__restrict, size_t);
size_t wcstombs(char *__restrict, const wchar_t *__restrict, size_t);

char *getenv(const char *);
int system(const char *);

int atexit(void (*)(void));
int at_quick_exit(void (*)(void));
__attribute__((__noreturn__)) void exit(int);
__attribute__((__noreturn__)) void quick_exit(int);
__attribute__((__noreturn__)) void _Exit(int);
__attribute__((__noreturn__)) void abort(void);

#ifdef __USE_POSIX
void *reallocarray(void *, size_t, size_t);
int posix_memalign(void **, size_t, size_t);
void *valloc(size_t);
int rand_r(unsigned *);
long random(void);
void srandom(unsigned);
double drand48(void);
double erand48(unsigned short[3]);
long lrand48(void);
long nrand48(unsigned short[3]);
long mrand48(void);
long jrand48(unsigned short[3]);
void srand48(long);
unsigned short *seed48(unsigned short[3]);
int setenv(const char *, const char *, int);
int unsetenv(const char *);
int putenv(char *);
int clearenv(void);
#endif

#ifdef __USE_MISC
uint32_t arc4random(void);
uint32_t arc4random_uniform(uint32_t);
int on_exit(void (*)(int, void *), void *);
char *gcvt(double, int, char *);
#endif
