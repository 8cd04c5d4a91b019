/* A file's type and permissions. Programs include <sys/stat.h> instead. */
#pragma once

#define S_IFMT 0170000
#define S_IFIFO 0010000
#define S_IFCHR 0020000
#define S_IFDIR 0040000
#define S_IFBLK 0060000
#define S_IFREG 0100000
#define S_IFLNK 0120000
#define S_IFSOCK 0140000

#define S_ISFIFO(mode) (((mode)&S_IFMT) == S_IFIFO)
#define S_ISCHR(mode) (((mode)&S_IFMT) == S_IFCHR)
#define S_ISDIR(mode) (((mode)&S_IFMT) == S_IFDIR)
#define S_ISBLK(mode) (((mode)&S_IFMT) == S_IFBLK)
#define S_ISREG(mode) (((mode)&S_IFMT) == S_IFREG)
#define S_ISLNK(mode) (((mode)&S_IFMT) == S_IFLNK)
#define S_ISSOCK(mode) (((mode)&S_IFMT) == S_IFSOCK)

#define S_ISUID 04000
#define S_ISGID 02000
#define S_ISVTX 01000
#define S_IRWXU 0700
#define S_IRUSR 0400
#define S_IWUSR 0200
#define S_IXUSR 0100
#define S_IRWXG 070
#define S_IRGRP 040
#define S_IWGRP 020
#define S_IXGRP 010
#define S_IRWXO 07
#define S_IROTH 04
#define S_IWOTH 02
#define S_IXOTH 01

#define S_IREAD S_IRUSR
#define S_IWRITE S_IWUSR
#define S_IEXEC S_IXUSR
#define ACCESSPERMS 0777
#define ALLPERMS 07777
#define DEFFILEMODE 0666

/* glibc's own names for some of them, which editors suggest. */
#define __S_IFMT S_IFMT
#define __S_IFIFO S_IFIFO
#define __S_IFCHR S_IFCHR
#define __S_IFDIR S_IFDIR
#define __S_IFBLK S_IFBLK
#define __S_IFREG S_IFREG
#define __S_IFLNK S_IFLNK
#define __S_IFSOCK S_IFSOCK
#define __S_ISUID S_ISUID
#define __S_ISGID S_ISGID
#define __S_ISVTX S_ISVTX
#define __S_IREAD S_IREAD
#define __S_IWRITE S_IWRITE
#define __S_IEXEC S_IEXEC
