// verdict: pass
// options: --schedules 60 --steps 2000
// With a seat fewer they dine for ever.
#define SEATS 2
#include "diners_stuck_behind_a_clock.c" // NOLINT: its twin
