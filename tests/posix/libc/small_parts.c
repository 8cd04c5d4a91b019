/* The environment, setjmp, errno in threads, strings, paths, and the messages of perror and err.
 */
// status: 3
// report: (?m)^lock: Resource deadlock avoided$
// report: (?m)^\S+: step 1: Device or resource busy$
// report: (?m)^\S+: gave up$
#include <assert.h>
#include <err.h>
#include <errno.h>
#include <libgen.h>
#include <locale.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int has_value(const char *name, const char *expected)
{
    const char *value = getenv(name);
    return value != NULL && strcmp(value, expected) == 0;
}

static void test_environment(void)
{
    assert(getenv("BATON_A") == NULL);
    assert(setenv("BATON_AB", "1", 0) == 0 && setenv("BATON_A", "2", 0) == 0);
    assert(setenv("BATON_A", "3", 0) == 0 && has_value("BATON_A", "2"));
    assert(setenv("BATON_A", "", 1) == 0 && has_value("BATON_A", ""));
    assert(putenv("BATON_A=4") == 0 && has_value("BATON_A", "4"));
    assert(unsetenv("BATON_A") == 0 && getenv("BATON_A") == NULL);
    assert(has_value("BATON_AB", "1"));
    assert(setenv("A=B", "1", 1) == -1 && errno == EINVAL);
    assert(strcmp(setlocale(LC_ALL, NULL), "C") == 0 && setlocale(LC_ALL, "none") == NULL);
}

static void test_jumps(void)
{
    static jmp_buf place;
    static int returns;
    switch (setjmp(place)) {
    case 0:
        returns++;
        longjmp(place, 0);
    case 1:
        returns++;
        longjmp(place, 5);
    case 5:
        returns++;
    }
    assert(returns == 3);
}

static void test_text(void)
{
    char text[64];
    int length = 0;
    assert(stpcpy(text, "ab") == text + 2);
    assert(strcmp(strncat(text, "cdef", (size_t)atoi("2")), "abcd") == 0);
    sprintf(text, "%#g%n|%.2s", 0.5, &length, (char[]){'x', 'y'});
    assert(strcmp(text, "0.500000|xy") == 0 && length == 8);
    assert(strerror_r(EPIPE, text, 4) == ERANGE);
    assert(strerror_r(EPIPE, text, sizeof text) == 0 && strcmp(text, "Broken pipe") == 0);
    assert(strcmp(strerror(-5), "Unknown error -5") == 0 && strcmp(strsignal(9), "Killed") == 0);
}

static void test_path(const char *path, const char *folder, const char *name)
{
    char copy[16];
    snprintf(copy, sizeof copy, "%s", path);
    assert(strcmp(dirname(copy), folder) == 0);
    snprintf(copy, sizeof copy, "%s", path);
    assert(strcmp(basename(copy), name) == 0);
}

static void *set_errno(void *unused)
{
    errno = EINVAL;
    return unused;
}

int main(void)
{
    test_environment();
    test_jumps();
    test_text();
    test_path("/usr//lib/", "/usr", "lib");
    test_path("/usr", "/", "usr");
    test_path("usr", ".", "usr");
    test_path("/", "/", "/");

    pthread_t thread;
    errno = EDEADLK;
    pthread_create(&thread, NULL, set_errno, NULL);
    pthread_join(thread, NULL);
    perror("lock");
    errno = EBUSY;
    warn("step %d", 1);
    errx(3, "gave up");
}
