/* The console's output: the first serial port, and the screen if there is one.
 *
 * It is either a terminal, or a byte stream that stands for a program's standard input, output
 * and error (docs/host-protocol.md).
 */
#pragma once

#include "common/abi.h"
#include <stdbool.h>

enum { STREAM_ESCAPE = 0xff };
enum stream { STREAM_END_OF_INPUT, STREAM_OUTPUT, STREAM_ERROR };

void console_init(bool is_stream);
bool console_is_terminal(void);

/* These two may sleep. No other write comes in the middle of one. */
void console_write(const char *bytes, size_t size);
long console_write_user(enum stream stream, user_address bytes, size_t size);

/* For reports when there is no host. */
void console_write_unlocked(const char *bytes, size_t size);
