/* Makes a struct call of each STEP_CALL row. */
#include "debug/call_table.h"
#include "common/abi.h"

#define NAMED(text) .phrase = text
#define TRACED(object) .is_traced = true, .kind = OBJECT_##object

const struct call call_table[SYSTEM_CALL_COUNT + 1] = {
#undef STEP_CALL
#define STEP_CALL(call, parameters, text, ...)                                                     \
    [SYS_##call] = {.name = #call, .words = text, .traits = __VA_ARGS__},
#define SYSTEM_CALL(call, parameters)
#include "common/system_calls.h"
};
