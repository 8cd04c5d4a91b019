/* What stands behind the headers that programs include out of habit. */
#include "../expect.h"

#include <arpa/inet.h>
#include <asm-generic/errno-base.h>
#include <bits/pthreadtypes.h>
#include <complex.h>
#include <fnmatch.h>
#include <grp.h>
#include <linux/limits.h>
#include <locale.h>
#include <math.h>
#include <netdb.h>
#include <pwd.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/queue.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <sys/timeb.h>
#include <sys/times.h>
#include <sys/utsname.h>
#include <termios.h>
#include <wchar.h>

#define EXPECT_TEXT(actual, expected) EXPECT_OK(strcmp(actual, expected))
#define EXPECT_NEAR(actual, expected) EXPECT(fabs((actual) / (expected)-1) < 1e-13)

extern int errno; /* as old textbooks have it */

static const char *reworded(int family, const char *address)
{
    static char text[INET6_ADDRSTRLEN];
    struct in6_addr bytes;
    return inet_pton(family, address, &bytes) == 1 ? inet_ntop(family, &bytes, text, sizeof text)
                                                   : "bad";
}

static void addresses(void)
{
    EXPECT_EQUAL(htons(0x1234), 0x3412);
    EXPECT_EQUAL(ntohl(inet_addr("127.1")), INADDR_LOOPBACK);
    EXPECT_EQUAL(inet_addr("1.2.3.256"), INADDR_NONE);
    EXPECT_TEXT(inet_ntoa((struct in_addr){inet_addr("0x0a.010.0.1")}), "10.8.0.1");
    EXPECT_TEXT(reworded(AF_INET, "192.0.2.255"), "192.0.2.255");
    EXPECT_TEXT(reworded(AF_INET, "192.0.2"), "bad");
    EXPECT_TEXT(reworded(AF_INET6, "2001:DB8:0:0:1:0:0:01"), "2001:db8::1:0:0:1");
    EXPECT_TEXT(reworded(AF_INET6, "1:0:3:4:5:6::"), "1:0:3:4:5:6::");
    EXPECT_TEXT(reworded(AF_INET6, "::ffff:c000:201"), "::ffff:192.0.2.1");
    EXPECT_TEXT(reworded(AF_INET6, "1::0.0.0.1"), "1::1");
    EXPECT_TEXT(reworded(AF_INET6, "::"), "::");
    EXPECT_TEXT(reworded(AF_INET6, "1::2::3"), "bad");
    EXPECT_TEXT(reworded(AF_INET6, "1:2:3:4:5:6:7:8:9"), "bad");
    EXPECT(!inet_ntop(AF_INET6, &in6addr_loopback, (char[3]){0}, 3) && errno == ENOSPC);
}

static void descriptors(void)
{
    int ends[2];
    EXPECT_OK(pipe(ends));
    EXPECT_ERRNO(listen(ends[0], 1), ENOTSOCK);
    EXPECT_ERRNO(listen(99, 1), EBADF);
    EXPECT_ERRNO(tcgetattr(ends[0], &(struct termios){0}), ENOTTY);
    EXPECT_ERRNO(ioctl(ends[0], TIOCGWINSZ, &(struct winsize){0}), ENOTTY);
}

static void machine(void)
{
    struct utsname names;
    struct sysinfo info;
    struct timeb now;
    char name[64];
    EXPECT_OK(uname(&names) || gethostname(name, sizeof name) || sysinfo(&info));
    EXPECT_TEXT(names.nodename, name);
    EXPECT(info.freeram > 0 && info.freeram < info.totalram);
    EXPECT_TEXT(getpwuid(0)->pw_name, "root");
    EXPECT_EQUAL(getgrgid(getpwnam("root")->pw_gid)->gr_gid, 0);
    EXPECT(getpwnam("no such user") == NULL);

    EXPECT_OK(prctl(PR_SET_NAME, "a name that is too long") || prctl(PR_GET_NAME, name));
    EXPECT_TEXT(name, "a name that is ");

    time_t before = time(NULL);
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    EXPECT(ftime(&now) == 0 && now.time >= before && now.millitm < 1000);
    for (struct tms used = {0}; used.tms_utime + used.tms_stime == 0;)
        times(&used);

    long first = 0, second = 0;
    EXPECT_EQUAL(getrandom(&first, sizeof first, 0) + getrandom(&second, sizeof second, 0), 16);
    EXPECT(first != second);
}

static void limits(void)
{
    struct rlimit limit;
    EXPECT_OK(getrlimit(RLIMIT_NOFILE, &limit));
    EXPECT_EQUAL(limit.rlim_cur, sysconf(_SC_OPEN_MAX));
    EXPECT_ERRNO(setrlimit(RLIMIT_CORE, &(struct rlimit){2, 1}), EINVAL);
    EXPECT_OK(setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}) || getrlimit(RLIMIT_CORE, &limit));
    EXPECT_EQUAL(limit.rlim_max, 0);
    EXPECT_EQUAL(nice(100), 19);
    EXPECT_EQUAL(getpriority(PRIO_PROCESS, 0), 19);
}

static void text(void)
{
    char bytes[32];
    wchar_t wide[8];
    EXPECT(setlocale(LC_ALL, "C.UTF-8"));
    snprintf(bytes, sizeof bytes, "%-4ls|%.3ls|%lc", L"\u00e9", L"\u00e9\u00e9", (wint_t)0x1f600);
    EXPECT_TEXT(bytes, "\u00e9  |\u00e9|\U0001f600");
    EXPECT_EQUAL(mbstowcs(wide, "a\u20ac\U0001f600", 8), 3);
    EXPECT_OK(wcscmp(wide, L"a\u20ac\U0001f600"));
    EXPECT_ERRNO(mbtowc(wide, "\xc0\x80", 2), EILSEQ);
    EXPECT_EQUAL(swprintf(wide, 8, L"\u20ac%d%s", 42, "x"), 4);
    EXPECT_OK(wcscmp(wide, L"\u20ac42x"));
    EXPECT_EQUAL(swprintf(wide, 2, L"%d", 42), -1);

    EXPECT_OK(fnmatch("*.[a-c]", "a.b.c", 0) || fnmatch("[!x]?\\*", "ab*", 0));
    EXPECT_EQUAL(fnmatch("*.c", "a/b.c", FNM_PATHNAME), FNM_NOMATCH);
    EXPECT_EQUAL(fnmatch("*.c", ".c", FNM_PERIOD), FNM_NOMATCH);

    struct tm date = {0};
    EXPECT_TEXT(strptime("29 feb 2024 01:02:03 PM!", "%d %b %Y %r", &date), "!");
    strftime(bytes, sizeof bytes, "%a %F %T", &date);
    EXPECT_TEXT(bytes, "Thu 2024-02-29 13:02:03");
    EXPECT(strptime("2024-13-01", "%F", &date) == NULL);
    EXPECT_TEXT(strerror(EHOSTDOWN), "Host is down");
}

static void numbers(void)
{
    volatile double half = 0.5; /* so that the compiler leaves the work to the library */
    EXPECT_NEAR(erf(half), 0.5204998778130465);
    EXPECT_NEAR(erfc(half * 6), 2.209049699858544e-05);
    EXPECT_NEAR(tgamma(-half), -2 * sqrt(M_PI));
    EXPECT(tgamma(half * 12) == 120 && ilogb(half) == -1);
    EXPECT_NEAR(exp10(half * 6), 1000);
    EXPECT_NEAR(lgamma(half * 200), 359.1342053695754);
    EXPECT_NEAR(cimag(cexp(I * M_PI * half)), 1);
    EXPECT_NEAR(cabs(cpow(csqrt(-8 * half), 3)), 8);
}

struct item {
    TAILQ_ENTRY(item) both;
    STAILQ_ENTRY(item) forwards;
    LIST_ENTRY(item) list;
    SLIST_ENTRY(item) stack;
};

static void lists(void)
{
    struct item items[3], *item;
    TAILQ_HEAD(queue, item) both = TAILQ_HEAD_INITIALIZER(both);
    STAILQ_HEAD(, item) forwards = STAILQ_HEAD_INITIALIZER(forwards);
    LIST_HEAD(, item) list = LIST_HEAD_INITIALIZER(list);
    SLIST_HEAD(, item) stack = SLIST_HEAD_INITIALIZER(stack);
    for (item = items; item < items + 3; item++) {
        TAILQ_INSERT_TAIL(&both, item, both);
        STAILQ_INSERT_TAIL(&forwards, item, forwards);
        LIST_INSERT_HEAD(&list, item, list);
        SLIST_INSERT_HEAD(&stack, item, stack);
    }
    TAILQ_REMOVE(&both, &items[2], both);
    TAILQ_INSERT_BEFORE(&items[0], &items[2], both);
    STAILQ_REMOVE(&forwards, &items[2], item, forwards);
    STAILQ_REMOVE_HEAD(&forwards, forwards);
    STAILQ_INSERT_TAIL(&forwards, &items[0], forwards);
    LIST_REMOVE(&items[1], list);
    SLIST_REMOVE_HEAD(&stack, stack);
    /* clang-format off */
    TAILQ_FOREACH_REVERSE(item, &both, queue, both) note('a' + (item - items));
    STAILQ_FOREACH(item, &forwards, forwards) note('A' + (item - items));
    LIST_FOREACH(item, &list, list) note('0' + (item - items));
    SLIST_FOREACH(item, &stack, stack) note('x' + (item - items));
    /* clang-format on */
    expect_events("bacBA20yx");
}

static void exit_with_sum(int status, void *more)
{
    _exit(status + (int)(long)more);
}

ROUTINE(exit_with_three, (on_exit(exit_with_sum, (void *)4), exit(3), 0))

int main(void)
{
    addresses();
    descriptors();
    machine();
    text();
    numbers();
    lists();
    EXPECT_EQUAL(reap(spawn(exit_with_three, NULL)), 7);
    limits();
}
