/* What <fcntl.h> and <sys/stat.h> both declare. */
#pragma once

#include <bits/file_modes.h>
#include <sys/types.h>

struct stat {
    mode_t st_mode;
    uid_t st_uid;
    gid_t st_gid;
    off_t st_size;
    dev_t st_dev, st_rdev;
    ino_t st_ino;
    nlink_t st_nlink;
    blksize_t st_blksize;
    blkcnt_t st_blocks;
    struct timespec st_atim, st_mtim, st_ctim;
};

#define st_atime st_atim.tv_sec
#define st_mtime st_mtim.tv_sec
#define st_ctime st_ctim.tv_sec

#define UTIME_NOW ((1L << 30) - 1)
#define UTIME_OMIT ((1L << 30) - 2)

int fstat(int, struct stat *);
mode_t umask(mode_t);
