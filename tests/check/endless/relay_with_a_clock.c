// verdict: pass
// options: --schedules 40 --steps 4000
// The first serve waits until main is ready.
#define WAITS_FOR_MAIN
#include "relay_stops_behind_a_clock.c" // NOLINT: its twin
