/* Wide characters and strings. Multibyte text is always UTF-8, and a stream takes both kinds. */
#pragma once

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

typedef __WINT_TYPE__ wint_t;
struct __baton_stream;

#define WEOF ((wint_t)-1)

size_t wcslen(const wchar_t *);
int wcscmp(const wchar_t *, const wchar_t *);
int wcsncmp(const wchar_t *, const wchar_t *, size_t);
wchar_t *wcscpy(wchar_t *__restrict, const wchar_t *__restrict);
wchar_t *wcsncpy(wchar_t *__restrict, const wchar_t *__restrict, size_t);
wchar_t *wcscat(wchar_t *__restrict, const wchar_t *__restrict);
wchar_t *wcschr(const wchar_t *, wchar_t);
wchar_t *wcsstr(const wchar_t *, const wchar_t *);
wchar_t *wmemset(wchar_t *, wchar_t, size_t);
wchar_t *wmemcpy(wchar_t *__restrict, const wchar_t *__restrict, size_t);

/* Widths, and the count that is returned, are in bytes. */
int wprintf(const wchar_t *__restrict, ...);
int fwprintf(struct __baton_stream *__restrict, const wchar_t *__restrict, ...);
int vfwprintf(struct __baton_stream *__restrict, const wchar_t *__restrict, va_list);
int swprintf(wchar_t *__restrict, size_t, const wchar_t *__restrict, ...);
int fputws(const wchar_t *__restrict, struct __baton_stream *__restrict);
wint_t fputwc(wchar_t, struct __baton_stream *);
wint_t putwchar(wchar_t);
