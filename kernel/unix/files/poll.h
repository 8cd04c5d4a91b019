/* Waiting until one of several files is ready. */
#pragma once

void poll_init(void);

/* Some file may have become ready. It does not sleep. */
void poll_look_again(void);
