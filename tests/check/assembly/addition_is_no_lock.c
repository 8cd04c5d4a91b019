// verdict: race
// report: race on total
// The total starts out equal to the number that is drawn, and yet this is no ticket lock.
#include "instructions.h"

static int visits, total, price = 1;

static void visit(void)
{
    fetch_and_add(&visits, 1);
    total += price;
}

int main(void)
{
    start(2, visit);
    join_all();
}