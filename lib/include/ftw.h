/* Walking a tree of folders. */
#pragma once

#include <sys/stat.h>

/* What was found. */
#define FTW_F 0
#define FTW_D 1
#define FTW_DNR 2
#define FTW_NS 3
#define FTW_SL 4
#define FTW_DP 5
#define FTW_SLN 6

/* How to walk. Baton has one file system, so FTW_MOUNT changes nothing. */
#define FTW_PHYS 1
#define FTW_MOUNT 2
#define FTW_DEPTH 8

struct FTW {
    int base;  /* where the path's last part starts */
    int level; /* 0 for the top */
};

int ftw(const char *, int (*)(const char *, const struct stat *, int), int);
int nftw(const char *, int (*)(const char *, const struct stat *, int, struct FTW *), int, int);
