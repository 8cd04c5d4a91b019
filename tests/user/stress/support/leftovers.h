/* Removes what a round of the fuzzer has left that outlives a process. It does without malloc,
 * whose pages would look like a leak. */
#pragma once

#include "unix_arguments.h"

#include <dirent.h>

/* What is there from the start refuses to go. */
static void empty_folder(int parent, const char *name)
{
    int folder = openat(parent, name, O_RDONLY | O_DIRECTORY);
    EXPECT(folder >= 0);
    for (struct dirent entry; system_call(SYS_read_folder, folder, &entry) == 1;) {
        if (strcmp(entry.d_name, ".") == 0 || strcmp(entry.d_name, "..") == 0)
            continue;
        if (entry.d_type == DT_DIR)
            empty_folder(folder, entry.d_name);
        unlinkat(folder, entry.d_name, entry.d_type == DT_DIR ? AT_REMOVEDIR : 0);
    }
    close(folder);
}

static void remove_leftovers(void)
{
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        system_call(SYS_shm_unlink, names[i]);
        system_call(SYS_queue_unlink, names[i]);
    }
    empty_folder(AT_FDCWD, "/");
    for (int kind = 0; kind < IPC_KINDS; kind++) {
        for (long id = 0; (id = system_call(SYS_ipc_next, kind, id)) > 0;)
            EXPECT_OK(system_call(SYS_ipc_remove, kind, id));
    }
}
