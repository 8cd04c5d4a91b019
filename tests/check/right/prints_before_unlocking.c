// verdict: pass
// options: --schedules 40
// The number is printed under the lock.
#define RIGHT
#include "../bugs/prints_after_unlocking.c" // NOLINT: its twin
