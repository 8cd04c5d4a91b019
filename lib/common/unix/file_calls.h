/* Part of the table in system_calls.h: files and folders.
 *
 * A relative path starts at `folder`, which is a descriptor or AT_FDCWD. Flags, structures and
 * errors are Linux's. The limits are in file_abi.h.
 */
// clang-format off

STEP_CALL(open, (int folder, user_address path, int flags, int mode),
          "opens a file", CALL_LOOKS, NAMED("opens %s")) /* [cancel] */
/* Makes a file, a folder or a FIFO, as the type in `mode` says. */
STEP_CALL(make_node, (int folder, user_address path, int mode),
          "makes a file", CALL_LOOKS, NAMED("makes %s"))
STEP_CALL(unlink, (int folder, user_address path, int flags),
          "removes a file", CALL_LOOKS, NAMED("removes %s")) /* takes AT_REMOVEDIR */
STEP_CALL(link, (int folder, user_address path, int new_folder, user_address new_path, int flags),
          "links a file", CALL_LOOKS, NAMED("gives another name to %s")) /* as linkat */
/* As symlinkat and readlinkat. */
STEP_CALL(make_link, (user_address path, int new_folder, user_address new_path),
          "makes a symbolic link", CALL_LOOKS, NAMED("makes %s"))
STEP_CALL(read_link, (int folder, user_address path, user_address buffer, size_t size),
          "reads a symbolic link", CALL_LOOKS, NAMED("looks at %s"))
STEP_CALL(rename, (int folder, user_address path, int new_folder, user_address new_path),
          "renames a file", CALL_LOOKS, NAMED("renames %s"))
/* In these three a null path means the descriptor `folder` itself. The first fills a struct stat.
 * For the second, a mode of -1 or null times change nothing; the times are as for utimensat.
 * The one flag is AT_SYMLINK_NOFOLLOW. */
STEP_CALL(status, (int folder, user_address path, user_address status, int flags),
          "looks at a descriptor", CALL_LOOKS, NAMED("looks at %s"))
STEP_CALL(set_status, (int folder, user_address path, int mode, user_address times, int flags),
          "changes a file", 0, NAMED("changes the mode or times of %s"))
STEP_CALL(change_folder, (int folder, user_address path),
          "enters a folder", 0, NAMED("enters %s"))
/* The same path from the root, with no `.` or `..` in it. */
STEP_CALL(real_path, (user_address path, user_address buffer, size_t size),
          "looks up a path", CALL_HIDDEN, NAMED("looks up %s"))
/* Fills a struct dirent and returns 1, or returns 0 at the folder's end. */
STEP_CALL(read_folder, (int descriptor, user_address buffer),
          "lists a folder", CALL_ADVANCES, NAMED("lists %s"))
/* Returns -ENOENT if the path is missing and no program has changed any file, else 0. It is no step
 * for the checker, so a program that only looks for a file in vain has no more schedules for it. */
SYSTEM_CALL(rule_out, (user_address path))
/* Tells the host that the program looked for this in vain. The mode is S_IXUSR for exec, else 0. */
SYSTEM_CALL(tell_missing, (user_address path, int mode))
SYSTEM_CALL(umask, (int mode)) /* returns the old mask */

STEP_CALL(seek, (int descriptor, long offset, int origin),
          "seeks", CALL_LOOKS, NAMED("seeks in %s"))
STEP_CALL(read_at, (int descriptor, user_address buffer, size_t size, long offset),
          "reads from a descriptor", CALL_ADVANCES, NAMED("reads from %s"))
STEP_CALL(write_at, (int descriptor, user_address buffer, size_t size, long offset),
          "writes to a descriptor", CALL_ADVANCES, NAMED("writes to %s"))
/* As ftruncate, but a step for the checker. */
STEP_CALL(resize, (int descriptor, size_t size),
          "resizes a file", 0, NAMED("resizes %s"))
/* As pipe2. */
SYSTEM_CALL(pipe_with_flags, (user_address descriptors, int flags))
/* As fcntl, but for locks; and CONTROL_DUP_CLOEXEC. */
SYSTEM_CALL(control, (int descriptor, int command, int argument))
STEP_CALL(lock_file, (int descriptor, int operation),
          "calls flock", CALL_LOOKS, NAMED("locks or unlocks %s")) /* as flock */
/* [cancel] As fcntl with a struct flock. */
STEP_CALL(lock_range, (int descriptor, int command, user_address range),
          "calls fcntl", CALL_LOOKS, NAMED("locks or unlocks %s"))
/* [cancel] As poll, with -ETIMEDOUT in place of 0. */
STEP_CALL(poll, (user_address entries, size_t count, uint64_t deadline),
          "polls descriptors", CALL_LOOKS)

/* As socketpair for AF_UNIX, with the flags apart from the type. The last returns the type. */
SYSTEM_CALL(socket_pair, (user_address descriptors, int type, int flags))
STEP_CALL(socket_send, (int descriptor, user_address buffer, size_t size, int flags),
          "sends to a socket", CALL_ADVANCES) /* [cancel] */
STEP_CALL(socket_receive, (int descriptor, user_address buffer, size_t size, int flags),
          "receives from a socket", CALL_ADVANCES) /* [cancel] */
STEP_CALL(socket_shutdown, (int descriptor, int how), "shuts down a socket", CALL_ADVANCES)
SYSTEM_CALL(socket_type, (int descriptor))
