/* The loader of static x86-64 ELF programs. It trusts nothing in the file. */
#pragma once

#include "proc/address_space.h"

/* Returns 0, -ENOEXEC or -ENOMEM. */
long elf_load(struct address_space *space, const char *file, size_t size, user_address *entry);
