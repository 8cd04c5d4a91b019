/* Where a trace is kept until it is sent: a ring of the latest events, and notes that name what
 * the events refer to by number. Nothing here sleeps or takes an ordinary lock. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* docs/host-protocol.md says what the fields of each kind hold. */
enum trace_kind { TRACE_SWITCH, TRACE_START, TRACE_BLOCK, TRACE_WAKE, TRACE_CALL, TRACE_RETURN };

struct trace_event {
    uint64_t time;
    int thread;
    uint8_t kind, cpu;
    uint16_t what, object, site;
    int other;
    bool has_value;
    int value;
};

/* False if there is too little memory. */
bool trace_store_init(void);
void trace_store_clear(void);

/* Fills in the time, the CPU and the thread. `gauge`, unless NULL, is read at that same moment. */
void trace_store_event(struct trace_event event, const int *gauge);

/* A small number that stands for the key, or 0 when there are no more. */
int trace_store_number(uint64_t key, bool *is_new);

/* Keeps one record for the host, if it fits. */
void trace_store_note(const char *record);

/* Inside a report. */
void trace_store_send(void);
