/* What the functions of System V's three kinds share. */
#pragma once

#include "common/unix/ipc_abi.h"
#include "posix/internal.h"

/* Carries out IPC_RMID, IPC_STAT or IPC_SET, and returns 0 or an error number. `has_buffer` tells
 * whether the program gave the structure that `status` stands for. */
int __baton_ipc_control(enum ipc_kind kind, int id, int command, struct ipc_status *status,
                        bool has_buffer);
