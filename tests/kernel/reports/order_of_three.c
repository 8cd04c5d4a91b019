// status: 125
// report: now, .* "paper" at test_main \(order_of_three\.c:14\)\n.* "rock" .*\n +earlier, .* "rock" at test_main \(order_of_three\.c:12\)\n.*\n +earlier, .* "scissors" at test_main \(order_of_three\.c:13\)\n.* "paper"
/* No two locks are taken in both orders, yet the three make a ring. */
#include "support/nesting.h"

void test_main(void)
{
    struct mutex rock, scissors, paper;
    mutex_init(&rock, "rock");
    mutex_init(&scissors, "scissors");
    mutex_init(&paper, "paper");
    NEST(&rock, &scissors);
    NEST(&scissors, &paper);
    NEST(&paper, &rock);
}
