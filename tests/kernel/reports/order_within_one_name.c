// status: 125
// report: inversion between "account" (#\d+) and "account" (?!\1)(#\d+)\n +now, .* \1 at test_main \(order_within_one_name\.c:15\)\n.*\n +earlier, .* \2 at test_main \(order_within_one_name\.c:13\)
/* Two locks of one name are taken in both orders, after more short-lived pairs than the check can
 * remember. */
#include "support/nesting.h"

void test_main(void)
{
    struct mutex from, to;
    for (int i = 0; i < 1000; i++) {
        mutex_init(&from, "account");
        mutex_init(&to, "account");
        NEST(&from, &to);
    }
    NEST(&to, &from);
}
