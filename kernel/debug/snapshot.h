/* Sends the host what it needs to name a program's variables in a report. */
#pragma once

#include "proc/process.h"

/* Reads a program's memory with no lock and no fault. False if some of it is not there. */
bool snapshot_read(const struct address_space *space, user_address address, void *to, size_t size);

/* Inside a report: says which program the thread runs. Enough for marks of code. */
void snapshot_image(const struct thread *thread);

/* Also sends its stack frames and, with `globals`, its process's variables: for marks of data.
 * The other CPUs must be stopped, or the address space locked. */
void snapshot_variables(const struct thread *thread, bool globals);

/* Writes what a report calls the synchronization object at a process's address: the name of a
 * named semaphore, or else a mark. `bytes` is the kernel's own pointer to it, or NULL. */
enum { OBJECT_NAME_SIZE = 64 };
void snapshot_name_object(char name[OBJECT_NAME_SIZE], int pid, user_address address,
                          const void *bytes);
