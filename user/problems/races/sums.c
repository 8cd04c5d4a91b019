/* Wrong on purpose: from b = 1 and c = 2, one process does b = b + c and the other c = b + c. One
 * order gives 3 and 5, the other 4 and 3. If the two overlap, they give 3 and 3. */
#include "race.h"

static int *b, *c;

static void assign_sum(int *variable, int cell)
{
    int sum = *b + *c;
    narrate("finds that b + c is %d", sum);
    hesitate();
    *variable = sum;
    draw(cell, "%d", sum);
    narrate("stores %d in %c", sum, "bc"[cell]);
}

static void assign_b(void)
{
    assign_sum(b, 0);
}

static void assign_c(void)
{
    assign_sum(c, 1);
}

void sums(void)
{
    b = new_shared(sizeof *b);
    c = new_shared(sizeof *c);
    *b = 1;
    *c = 2;
    show_variables(2, "b and c");
    draw(0, "%d", *b);
    draw(1, "%d", *c);
    run_race(assign_b, assign_c);
    print_result("b = %d, c = %d", *b, *c);
    observe_that(*b != *c, "one sum comes first: neither order gives b = %d and c = %d", *b, *c);
}
