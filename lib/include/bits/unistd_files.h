/* The part of <unistd.h> that is about descriptors and files. */
#pragma once

#include <bits/file_access.h>
#include <stddef.h>
#include <sys/types.h>

ssize_t read(int, void *, size_t);
ssize_t write(int, const void *, size_t);
ssize_t pread(int, void *, size_t, off_t);
ssize_t pwrite(int, const void *, size_t, off_t);
off_t lseek(int, off_t, int);
int close(int);
int pipe(int[2]);
int dup(int);
int dup2(int, int);
int isatty(int);
int ftruncate(int, off_t);
int truncate(const char *, off_t);

/* Files are in memory, so these only check the descriptor. */
int fsync(int);
int fdatasync(int);

int access(const char *, int);
int faccessat(int, const char *, int, int);
int link(const char *, const char *);
int linkat(int, const char *, int, const char *, int);
int unlink(const char *);
int unlinkat(int, const char *, int);
int rmdir(const char *);
int chdir(const char *);
int fchdir(int);
char *getcwd(char *, size_t);

/* There is one user, so a change of owner gives EPERM. */
int chown(const char *, uid_t, gid_t);
int lchown(const char *, uid_t, gid_t);
int fchown(int, uid_t, gid_t);

int symlink(const char *, const char *);
int symlinkat(const char *, int, const char *);
ssize_t readlinkat(int, const char *__restrict, char *__restrict, size_t);
ssize_t readlink(const char *__restrict, char *__restrict, size_t);

#ifdef __USE_MISC
void sync(void);
#endif

#ifdef _GNU_SOURCE
int pipe2(int[2], int);
int dup3(int, int, int);
char *get_current_dir_name(void);
#endif
