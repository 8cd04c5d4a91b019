/* The files that the host hands in, and what it is told of the program's (docs/host-protocol.md).
 */
#pragma once

#include "unix/files/path.h"

/* These two need files_lock. The first ends the run if the files cannot be put in place. */
void host_files_load(void);
void host_files_note_missing(const struct place *place, bool is_program);

/* Copies the start of a regular file. Returns the size of the whole, or -1 if there is none. */
long host_files_read(const char *name, char *buffer, size_t capacity);

/* Names what the program has written, and sends the bytes if the host wants them. */
void host_files_send(void);
