/* Tells the test's code and variables from the kernel's. */
#pragma once

#include "arch/layout.h"
#include <stdbool.h>
#include <stdint.h>

/* From boundary.S. */
extern const char start_of_test_code[], start_of_test_data[], start_of_test_zeroed_data[];
/* From submission.S. */
extern const char start_of_submitted_code[];
/* From linker.ld. */
extern const char kernel_rodata[], kernel_data[], kernel_zeroed_data[], kernel_end[];

static inline bool lies_between(uintptr_t address, const char *start, const char *end)
{
    return address >= (uintptr_t)start && address < (uintptr_t)end;
}

static inline bool is_test_code(uintptr_t address)
{
    return lies_between(address, start_of_test_code, kernel_rodata);
}

/* A student's, when a lab is graded. */
static inline bool is_submitted_code(uintptr_t address)
{
    return lies_between(address, start_of_submitted_code, start_of_test_code);
}

static inline bool is_test_variable(uintptr_t address)
{
    return lies_between(address, start_of_test_zeroed_data, kernel_end) ||
           lies_between(address, start_of_test_data, kernel_zeroed_data);
}

static inline bool is_on_a_stack(uintptr_t address)
{
    return address >= KERNEL_STACKS && address < KERNEL_BASE;
}
