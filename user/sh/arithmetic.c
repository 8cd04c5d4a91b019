/* Works out the inside of $((...)), with C's operators on whole numbers. Overflow wraps round. */
#include "shell.h"

#include <stdlib.h>
#include <string.h>

/* A sign comes before any that it starts with. The higher precedence binds tighter. */
static const struct binary {
    const char *sign;
    int precedence;
} binaries[] = {{"||", 1}, {"&&", 2}, {"==", 6}, {"!=", 6}, {"<=", 7}, {">=", 7},
                {"<<", 8}, {">>", 8}, {"|", 3},  {"^", 4},  {"&", 5},  {"<", 7},
                {">", 7},  {"+", 9},  {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10}};

static const char *next, *mistake;

static bool take(const char *sign)
{
    next += strspn(next, BLANKS "\n");
    bool is_there = strncmp(next, sign, strlen(sign)) == 0;
    next += is_there ? strlen(sign) : 0;
    return is_there;
}

static long fail(const char *reason)
{
    mistake = mistake ? mistake : reason;
    return 0;
}

static long apply(const char *sign, long a, long b)
{
    switch (sign[0]) {
    case '|':
        return sign[1] ? a || b : a | b;
    case '&':
        return sign[1] ? a && b : a & b;
    case '^':
        return a ^ b;
    case '=':
        return a == b;
    case '!':
        return a != b;
    case '<':
        return sign[1] == '<' ? (long)((unsigned long)a << (b & 63)) : sign[1] ? a <= b : a < b;
    case '>':
        return sign[1] == '>' ? a >> (b & 63) : sign[1] ? a >= b : a > b;
    case '+':
        return (long)((unsigned long)a + b);
    case '-':
        return (long)((unsigned long)a - b);
    case '*':
        return (long)((unsigned long)a * b);
    case '/':
        return b == 0 ? fail("division by zero") : b == -1 ? apply("-", 0, a) : a / b;
    default:
        return b == 0 ? fail("division by zero") : b == -1 ? 0 : a % b;
    }
}

static long read_variable(void)
{
    char *name = strndup(next, name_length(next)), *end = "";
    const char *value = name ? getenv(name) : NULL;
    free(name);
    next += name_length(next);
    long number = value ? strtol(value, &end, 0) : 0;
    return *end ? fail("a variable holds no number") : number;
}

/* `counts` is false in a part whose value is not needed, as on the right of 0 &&. */
static long read_choice(bool counts);

static long read_operand(bool counts)
{
    if (take("(")) {
        long value = read_choice(counts);
        return take(")") ? value : fail("a ) is missing");
    }
    if (take("++"))
        return fail("there is no ++; write i=$((i + 1))");
    if (take("-"))
        return apply("-", 0, read_operand(counts));
    if (take("+"))
        return read_operand(counts);
    if (take("!"))
        return !read_operand(counts);
    if (take("~"))
        return ~read_operand(counts);
    next += next[0] == '$' && name_length(next + 1) > 0; /* left there as it is not set */
    if (name_length(next) > 0)
        return read_variable();
    const char *start = next;
    long value = strtol(start, (char **)&next, 0);
    return next > start ? value : fail("a number is missing");
}

static const struct binary *take_binary(int least_precedence)
{
    const char *start = next;
    for (size_t i = 0; i < sizeof binaries / sizeof *binaries; i++) {
        if (!take(binaries[i].sign))
            continue;
        if (binaries[i].precedence >= least_precedence)
            return &binaries[i];
        break;
    }
    next = start;
    return NULL;
}

static long read_binaries(int least_precedence, bool counts)
{
    long left = read_operand(counts);
    for (const struct binary *binary; (binary = take_binary(least_precedence));) {
        bool is_settled = strcmp(binary->sign, left ? "||" : "&&") == 0;
        long right = read_binaries(binary->precedence + 1, counts && !is_settled);
        left = counts ? apply(binary->sign, left, right) : 0;
    }
    return left;
}

static long read_choice(bool counts)
{
    long condition = read_binaries(1, counts);
    if (!take("?"))
        return condition;
    long first = read_choice(counts && condition);
    long second = take(":") ? read_choice(counts && !condition) : fail("a : is missing");
    return condition ? first : second;
}

long calculate(const char *expression)
{
    next = expression;
    mistake = NULL;
    long value = read_choice(true);
    if (next[strspn(next, BLANKS "\n")] != '\0')
        fail("an operator is missing, or is an assignment");
    if (mistake) {
        complain("arithmetic: %.64s: %s", expression, mistake);
        abandon(STATUS_USAGE);
    }
    return value;
}
