/* Works out an expression whose numbers and signs are separate arguments. */
#include "utility.h"

#include <stdbool.h>

#define SYNOPSIS "expr A SIGN B..., with ( ) and the signs | & = != < <= > >= + - * / %"

enum { EITHER, BOTH, COMPARISON, SUM, PRODUCT, OPERAND, SIGNS_LIMIT = 7, DIGITS_LIMIT = 24 };

static const char *const signs[OPERAND][SIGNS_LIMIT] = {
    {"|"}, {"&"}, {"=", "!=", "<", "<=", ">", ">="}, {"+", "-"}, {"*", "/", "%"}};
static char **next;

static _Noreturn void refuse(const char *reason)
{
    fprintf(stderr, "expr: %s\n", reason);
    exit(2);
}

static bool is_number(const char *text, long *number)
{
    char *end;
    errno = 0;
    *number = strtol(text, &end, 10);
    return end > text && *end == '\0' && errno == 0;
}

static bool is_true(const char *text)
{
    long number;
    return is_number(text, &number) ? number != 0 : *text != '\0';
}

static const char *calculate(char sign, long a, long b)
{
    long result;
    if (strchr("/%", sign) && b == 0)
        refuse("division by zero");
    if (sign == '%' || (sign == '/' && b != -1))
        result = sign == '/' ? a / b : b == -1 ? 0 : a % b;
    else if (sign == '+'   ? __builtin_add_overflow(a, b, &result)
             : sign == '-' ? __builtin_sub_overflow(a, b, &result)
                           : __builtin_mul_overflow(a, b, &result))
        refuse("the result is too large");
    char *digits = malloc(DIGITS_LIMIT);
    check(digits ? 0 : ENOMEM, "expr");
    snprintf(digits, DIGITS_LIMIT, "%ld", result);
    return digits;
}

static const char *apply(int level, const char *left, const char *sign, const char *right)
{
    long a, b;
    if (level == EITHER)
        return is_true(left) ? left : is_true(right) ? right : "0";
    if (level == BOTH)
        return is_true(left) && is_true(right) ? left : "0";
    bool are_numbers = is_number(left, &a) && is_number(right, &b);
    if (level == COMPARISON) {
        int order = are_numbers ? (a > b) - (a < b) : strcmp(left, right);
        bool holds = *sign == '!' ? order != 0 : !!strchr(sign, "<=>"[(order >= 0) + (order > 0)]);
        return holds ? "1" : "0";
    }
    if (!are_numbers)
        refuse("arithmetic needs whole numbers");
    return calculate(*sign, a, b);
}

static bool is_at_sign(int level)
{
    for (const char *const *sign = signs[level]; *next && *sign; sign++)
        if (strcmp(*next, *sign) == 0)
            return true;
    return false;
}

static const char *evaluate(int level)
{
    if (!*next)
        usage(SYNOPSIS);
    if (level == OPERAND) {
        if (strcmp(*next++, "(") != 0)
            return next[-1];
        const char *value = evaluate(EITHER);
        if (!*next || strcmp(*next++, ")") != 0)
            usage(SYNOPSIS);
        return value;
    }
    const char *value = evaluate(level + 1);
    while (is_at_sign(level)) {
        const char *sign = *next++;
        value = apply(level, value, sign, evaluate(level + 1));
    }
    return value;
}

int main(int argc, char **argv)
{
    next = argv + (argc > 0);
    const char *value = evaluate(EITHER);
    if (*next)
        usage(SYNOPSIS);
    puts(value);
    return !is_true(value);
}
