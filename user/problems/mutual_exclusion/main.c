/* Solutions to the critical-section problem, and the attempts that fail. */
#include "contest.h"

static const struct variant variants[] = {
    {"peterson", RIGHT, "two flags, and a turn that each gives away", peterson},
    {"peterson-fence", RIGHT, "the same with x86's loads and stores, and a fence", peterson_fence},
    {"dekker", RIGHT, "two flags, and a turn that says who backs off", dekker},
    {"bakery", RIGHT, "each takes a number, and the lowest goes first", bakery},
    {"test-and-set", RIGHT, "spins on a lock with test-and-set", test_and_set},
    {"swap", RIGHT, "spins on a lock by swapping a key with it", swap},
    {"compare-and-swap", RIGHT, "spins on a lock with compare-and-swap", compare_and_swap},
    {"bounded-test-and-set", RIGHT, "whoever leaves hands the lock to the next waiter",
     bounded_test_and_set},
    {"message", RIGHT, "whoever has the one message may enter", message},
    {"alternation", WRONG, "strict turns, so there is no progress", alternation},
    {"test-then-flag", WRONG, "looks before it raises its flag, so both can enter", test_then_flag},
    {"flag-then-test", WRONG, "raises its flag before it looks, so both can wait", flag_then_test},
    {"peterson-own-turn", WRONG, "takes the turn instead of giving it away", peterson_own_turn},
    {"peterson-no-fence", WRONG_ON_X86, "a load can pass the stores before it", peterson_no_fence},
    {"bakery-no-choosing", WRONG, "does not wait for one who is taking a number",
     bakery_no_choosing},
    {"unbounded", WRONG, "test-and-set, held to bounded waiting", unbounded},
    {"still-waiting", WRONG, "bounded test-and-set that does not clear waiting[i]", still_waiting},
    {0},
};

int processes = 3, rounds = 2;

static const struct count counts[] = {
    {"processes", &processes, 2, 64, "processes that contend"},
    {"rounds", &rounds, 1, 99999, "turns that each one takes; the last takes one more"},
    {0},
};

static const struct special_count special_counts[] = {
    {"peterson", &processes, 2, 2, 2},
    {"alternation", &processes, 2, 2, 2},
    {"test-then-flag", &processes, 2, 2, 2},
    {"flag-then-test", &processes, 2, 2, 2},
    {"peterson-own-turn", &processes, 2, 2, 2},
    {"unbounded", &rounds, 10, 1, 99999},
    {"still-waiting", &rounds, 1, 1, 99999},
    {"dekker", &processes, 2, 2, 2},
    {"peterson-fence", &processes, 2, 2, 2},
    {"peterson-no-fence", &processes, 2, 2, 2},
    {0},
};

int main(int argc, char **argv)
{
    (void)argc;
    const struct variant *variant = parse_arguments_with(argv, variants, counts, special_counts);
    expect_participants(processes, "the critical section");
    variant->run();

    print_figures("turns", true);
    observer_destroy(observer);
    conclude("One process at a time was inside, and each had all its turns.");
    return 0;
}
