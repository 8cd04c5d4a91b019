/* What the compiler calls when the undefined-behaviour sanitizer finds something. */
#ifdef BATON_UBSAN
#include "base/panic.h"

/* The data of every check starts with this. */
struct source_location {
    const char *file;
    uint32_t line, column;
};

#define HANDLER(check, what)                                                                       \
    void __ubsan_handle_##check(const struct source_location *where);                              \
    void __ubsan_handle_##check(const struct source_location *where)                               \
    {                                                                                              \
        panic("undefined behaviour at %s:%u: %s", where->file, where->line, what);                 \
    }

HANDLER(add_overflow, "signed overflow in an addition")
HANDLER(sub_overflow, "signed overflow in a subtraction")
HANDLER(mul_overflow, "signed overflow in a multiplication")
HANDLER(negate_overflow, "signed overflow in a negation")
HANDLER(divrem_overflow, "division by zero, or overflow in a division")
HANDLER(shift_out_of_bounds, "a shift out of range")
HANDLER(out_of_bounds, "an index out of bounds")
HANDLER(type_mismatch_v1, "a null or misaligned pointer, or too small an object")
HANDLER(pointer_overflow, "pointer arithmetic that overflows")
HANDLER(load_invalid_value, "a value that its type cannot hold")
HANDLER(vla_bound_not_positive, "an array whose length is not positive")
HANDLER(nonnull_arg, "a null argument")
HANDLER(nonnull_return_v1, "a null result")
HANDLER(invalid_builtin, "a bad argument to a built-in function")
HANDLER(builtin_unreachable, "unreachable code was reached")
HANDLER(alignment_assumption, "a misaligned pointer")
#endif
