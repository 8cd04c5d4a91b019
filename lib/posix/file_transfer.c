/* Offsets and sizes, and the reads and writes beyond the plain two. */
#include "posix/file.h"
#include "posix/pages.h"

#include <limits.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/uio.h>
#include <unistd.h>

enum { SMALL_SIZE = 1024 };

PUBLIC off_t lseek(int descriptor, off_t offset, int origin)
{
    return __baton_with_errno(system_call(SYS_seek, descriptor, offset, origin));
}

PUBLIC ssize_t pread(int descriptor, void *buffer, size_t size, off_t offset)
{
    __baton_test_cancel();
    return __baton_with_errno(system_call(SYS_read_at, descriptor, buffer, size, offset));
}

PUBLIC ssize_t pwrite(int descriptor, const void *buffer, size_t size, off_t offset)
{
    __baton_test_cancel();
    return __baton_with_errno(system_call(SYS_write_at, descriptor, buffer, size, offset));
}

static long total_size(const struct iovec *parts, int count)
{
    long total = count < 0 || count > UIO_MAXIOV ? -EINVAL : 0;
    for (int i = 0; i < count && total >= 0; i++) {
        if (__builtin_add_overflow(total, parts[i].iov_len, &total))
            total = -EINVAL;
    }
    return total;
}

static void copy_parts(const struct iovec *parts, char *whole, size_t size, bool gathers)
{
    for (size_t count; size > 0; parts++, whole += count, size -= count) {
        count = parts->iov_len < size ? parts->iov_len : size;
        memcpy(gathers ? whole : parts->iov_base, gathers ? parts->iov_base : whole, count);
    }
}

/* The parts pass through one buffer, so that they are one read or write. */
static long transfer_parts(int call, int descriptor, const struct iovec *parts, int count)
{
    char small[SMALL_SIZE];
    long size = total_size(parts, count);
    char *whole = size <= SMALL_SIZE ? small : map_pages(size);
    if (size < 0 || whole == NULL)
        return size < 0 ? size : -ENOMEM;
    if (call == SYS_write)
        copy_parts(parts, whole, size, true);
    long result = system_call(call, descriptor, whole, size);
    if (call == SYS_read && result > 0)
        copy_parts(parts, whole, result, false);
    if (whole != small)
        system_call(SYS_munmap, whole, size);
    return cancellation_point(result);
}

PUBLIC ssize_t readv(int descriptor, const struct iovec *parts, int count)
{
    return __baton_with_errno(transfer_parts(SYS_read, descriptor, parts, count));
}

PUBLIC ssize_t writev(int descriptor, const struct iovec *parts, int count)
{
    return __baton_with_errno(transfer_parts(SYS_write, descriptor, parts, count));
}

PUBLIC ssize_t sendfile(int to, int from, off_t *offset, size_t size)
{
    char piece[SMALL_SIZE];
    long start = offset != NULL ? *offset : system_call(SYS_seek, from, 0, SEEK_CUR);
    if (start < 0)
        return status_of(start == -EBADF && offset == NULL ? EBADF : EINVAL);
    long done = 0, result = 1;
    while (result > 0 && (size_t)done < size) {
        size_t count = size - done < sizeof piece ? size - done : sizeof piece;
        result = system_call(SYS_read_at, from, piece, count, start + done);
        if (result > 0)
            result = cancellation_point(system_call(SYS_write, to, piece, result));
        done += result > 0 ? result : 0;
    }
    if (offset != NULL)
        *offset += done;
    else
        system_call(SYS_seek, from, start + done, SEEK_SET);
    return __baton_with_errno(done > 0 || result > 0 ? done : result);
}

PUBLIC int truncate(const char *path, off_t size)
{
    long descriptor = system_call(SYS_open, AT_FDCWD, path, O_WRONLY | O_NONBLOCK);
    if (descriptor < 0)
        return int_result(cancellation_point(descriptor == -ENXIO ? -EINVAL : descriptor));
    long result = system_call(SYS_resize, descriptor, size);
    system_call(SYS_close, descriptor);
    return int_result(result);
}

PUBLIC int posix_fallocate(int descriptor, off_t offset, off_t size)
{
    struct file_info info = {0};
    if (offset < 0 || size <= 0 || size > LONG_MAX - offset)
        return offset < 0 || size <= 0 ? EINVAL : EFBIG;
    long result = system_call(SYS_file_info, descriptor, &info);
    if (result == 0 && info.size < (size_t)(offset + size))
        result = system_call(SYS_resize, descriptor, offset + size);
    return error_of(result);
}

PUBLIC int posix_fadvise(int descriptor, off_t offset, off_t size, int advice)
{
    (void)offset;
    if (size < 0 || advice < POSIX_FADV_NORMAL || advice > POSIX_FADV_NOREUSE)
        return EINVAL;
    long kind = kind_of(descriptor);
    return kind == FILE_PIPE ? ESPIPE : error_of(kind);
}

static int synchronize(int descriptor)
{
    __baton_test_cancel();
    long kind = kind_of(descriptor);
    return status_of(kind == FILE_PIPE || kind == FILE_TERMINAL ? EINVAL : error_of(kind));
}
PUBLIC int fsync(int) __attribute__((alias("synchronize")));
PUBLIC int fdatasync(int) __attribute__((alias("synchronize")));

/* Every file is in memory, and so as safe as it will ever be. */
PUBLIC void sync(void)
{
}
