/* Part of the table in system_calls.h: files and folders. */
