/* What only programs from other systems need: files, signal handlers, and System V and POSIX IPC.
 *
 * Nothing in the kernel's core depends on this folder. Its parts reach the core as extensions
 * (proc/extension.h), as kinds of open file (proc/file.h) and as system calls.
 */
#pragma once

void unix_init(void);
