/* Part of the table in system_calls.h: System V IPC and message queues. */
