/* One phrase for each system call that names its thing. */
#include "debug/use_phrase.h"
#include "common/abi.h"

const char *use_phrase(uint64_t call)
{
    static const char *const phrases[SYSTEM_CALL_COUNT] = {
        [SYS_read] = "reads from %s",
        [SYS_write] = "writes to %s",
        [SYS_close] = "closes %s",
        [SYS_open] = "opens %s",
        [SYS_make_node] = "makes %s",
        [SYS_unlink] = "removes %s",
        [SYS_link] = "gives another name to %s",
        [SYS_rename] = "renames %s",
        [SYS_status] = "looks at %s",
        [SYS_set_status] = "changes the mode or times of %s",
        [SYS_change_folder] = "enters %s",
        [SYS_real_path] = "looks up %s",
        [SYS_read_folder] = "lists %s",
        [SYS_seek] = "seeks in %s",
        [SYS_read_at] = "reads from %s",
        [SYS_write_at] = "writes to %s",
        [SYS_resize] = "resizes %s",
        [SYS_lock_file] = "locks or unlocks %s",
        [SYS_lock_range] = "locks or unlocks %s",
        [SYS_ipc_remove] = "removes %s",
        [SYS_ipc_status] = "looks at %s",
        [SYS_ipc_change] = "changes %s",
        [SYS_ipc_send] = "sends to %s",
        [SYS_ipc_receive] = "receives from %s",
        [SYS_ipc_attach] = "attaches %s",
        [SYS_ipc_detach] = "detaches %s",
        [SYS_queue_open] = "opens %s",
        [SYS_queue_unlink] = "unlinks %s",
        [SYS_queue_send] = "sends to %s",
        [SYS_queue_receive] = "receives from %s",
        [SYS_queue_attributes] = "looks at %s",
        [SYS_queue_notify] = "asks for notice from %s",
    };
    return call < SYSTEM_CALL_COUNT ? phrases[call] : NULL;
}
