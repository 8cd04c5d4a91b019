// verdict: pass
// options: --schedules 100 --no-spurious
// Unless it is asked, the checker keeps Baton's order.
#include "queue_order_is_not_promised.c" // NOLINT: its twin
