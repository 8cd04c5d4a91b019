/* Part of the table in system_calls.h: files and folders.
 *
 * A relative path starts at `folder`, which is a descriptor or AT_FDCWD. Flags, structures and
 * errors are Linux's. The limits are in file_abi.h.
 */

SYSTEM_CALL(open, (int folder, user_address path, int flags, int mode)) /* [cancel] */
/* Makes a file, a folder or a FIFO, as the type in `mode` says. */
SYSTEM_CALL(make_node, (int folder, user_address path, int mode))
SYSTEM_CALL(unlink, (int folder, user_address path, int flags)) /* takes AT_REMOVEDIR */
SYSTEM_CALL(link, (int folder, user_address path, int new_folder, user_address new_path))
SYSTEM_CALL(rename, (int folder, user_address path, int new_folder, user_address new_path))
/* In these three a null path means the descriptor `folder` itself. The first fills a struct stat.
 * For the second, a mode of -1 or null times change nothing; the times are as for utimensat. */
SYSTEM_CALL(status, (int folder, user_address path, user_address status))
SYSTEM_CALL(set_status, (int folder, user_address path, int mode, user_address times))
SYSTEM_CALL(change_folder, (int folder, user_address path))
/* The same path from the root, with no `.` or `..` in it. */
SYSTEM_CALL(real_path, (user_address path, user_address buffer, size_t size))
/* Fills a struct dirent and returns 1, or returns 0 at the folder's end. */
SYSTEM_CALL(read_folder, (int descriptor, user_address buffer))
/* Returns -ENOENT if the path is missing and no program has changed any file, else 0. It is no step
 * for the checker, so a program that only looks for a file in vain has no more schedules for it. */
SYSTEM_CALL(rule_out, (user_address path))
/* Tells the host that the program looked for this in vain. */
SYSTEM_CALL(tell_missing, (user_address path))
SYSTEM_CALL(umask, (int mode)) /* returns the old mask */

SYSTEM_CALL(seek, (int descriptor, long offset, int origin))
SYSTEM_CALL(read_at, (int descriptor, user_address buffer, size_t size, long offset))
SYSTEM_CALL(write_at, (int descriptor, user_address buffer, size_t size, long offset))
/* As ftruncate, but a step for the checker. */
SYSTEM_CALL(resize, (int descriptor, size_t size))
/* As pipe2. */
SYSTEM_CALL(pipe_with_flags, (user_address descriptors, int flags))
/* As fcntl, but for locks; and CONTROL_DUP_CLOEXEC. */
SYSTEM_CALL(control, (int descriptor, int command, int argument))
SYSTEM_CALL(lock_file, (int descriptor, int operation)) /* as flock */
/* [cancel] As fcntl with a struct flock. */
SYSTEM_CALL(lock_range, (int descriptor, int command, user_address range))
/* [cancel] As poll, with -ETIMEDOUT in place of 0. */
SYSTEM_CALL(poll, (user_address entries, size_t count, uint64_t deadline))
