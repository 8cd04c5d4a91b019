/* Command-line options. As on Linux they may follow operands, which then move to the end. */
#include <getopt.h>
#include <string.h>

#include "c/stdio/stream.h"

PUBLIC char *optarg;
PUBLIC int optind = 1;
PUBLIC int opterr = 1;
PUBLIC int optopt = '?';

static char *cluster; /* the letters that remain of a word such as -abc */
static int operands;  /* how many were passed over; they stand just before `operands_end` */
static int operands_end;

struct command {
    int argc;
    char **argv;
    const char *letters;
    char order; /* '+' stops at the first operand, and '-' returns operands as option 1 */
    bool quiet; /* the letters start with a colon */
};

static int refuse(const struct command *command, int option, int result, const char *format,
                  const char *name)
{
    if (opterr && !command->quiet) {
        char text[128];
        snprintf(text, sizeof text, format, name);
        __baton_complain("%s: %s\n", command->argv[0], text);
    }
    optopt = option;
    return command->quiet ? result : '?';
}

static int short_option(const struct command *command)
{
    char letter[] = {*cluster++, '\0'};
    const char *known = *letter != ':' ? strchr(command->letters, *letter) : NULL;
    bool takes_argument = known != NULL && known[1] == ':';
    if (takes_argument && *cluster != '\0')
        optarg = cluster;
    if (takes_argument || *cluster == '\0') {
        cluster = NULL;
        optind++;
    }
    if (known == NULL)
        return refuse(command, *letter, '?', "invalid option -- '%s'", letter);
    if (takes_argument && optarg == NULL && known[2] != ':') {
        if (optind >= command->argc)
            return refuse(command, *letter, ':', "option requires an argument -- '%s'", letter);
        optarg = command->argv[optind++];
    }
    return *letter;
}

/* Returns how many options the name may stand for, and one of them. */
static int match(const struct option *options, const char *name, size_t length,
                 const struct option **found)
{
    int matches = 0;
    for (; options->name != NULL; options++) {
        if (strncmp(options->name, name, length) != 0)
            continue;
        *found = options;
        if (options->name[length] == '\0')
            return 1;
        matches++;
    }
    return matches;
}

static int long_option(const struct command *command, const struct option *options, int *found)
{
    char *name = command->argv[optind++] + strlen("--");
    size_t length = strcspn(name, "=");
    const struct option *option = NULL;
    int matches = match(options, name, length, &option);
    if (matches != 1)
        return refuse(command, 0, '?',
                      matches == 0 ? "unrecognized option '--%s'" : "option '--%s' is ambiguous",
                      name);
    if (name[length] == '=') {
        if (option->has_arg == no_argument)
            return refuse(command, option->val, '?', "option '--%s' doesn't allow an argument",
                          option->name);
        optarg = name + length + 1;
    } else if (option->has_arg == required_argument) {
        if (optind >= command->argc)
            return refuse(command, option->val, ':', "option '--%s' requires an argument",
                          option->name);
        optarg = command->argv[optind++];
    }
    if (found != NULL)
        *found = (int)(option - options);
    if (option->flag == NULL)
        return option->val;
    *option->flag = option->val;
    return 0;
}

/* Moves the words that were just read as options in front of the operands passed over. */
static void gather_operands(char **argv)
{
    for (; operands > 0 && operands_end < optind; operands_end++) {
        char *option = argv[operands_end];
        char **first = argv + operands_end - operands;
        memmove(first + 1, first, (size_t)operands * sizeof *argv);
        *first = option;
    }
}

static bool is_operand(const char *word)
{
    return word[0] != '-' || word[1] == '\0';
}

static int next_word(const struct command *command, const struct option *options, int *found)
{
    char **argv = command->argv;
    if (optind < operands_end)
        operands = 0; /* the program has started over */
    gather_operands(argv);
    for (; command->order == '\0' && optind < command->argc && is_operand(argv[optind]); optind++)
        operands++;
    operands_end = optind;

    if (optind < command->argc && strcmp(argv[optind], "--") == 0) {
        optind++;
        gather_operands(argv);
    } else if (optind < command->argc && !is_operand(argv[optind])) {
        if (options != NULL && argv[optind][1] == '-')
            return long_option(command, options, found);
        cluster = argv[optind] + 1;
        return short_option(command);
    } else if (optind < command->argc && command->order == '-') {
        optarg = argv[optind++];
        return 1;
    }
    optind -= operands;
    operands = 0;
    return -1;
}

static int next_option(int argc, char *const argv[], const char *letters,
                       const struct option *options, int *found)
{
    struct command command = {.argc = argc, .argv = (char **)argv};
    if (*letters == '+' || *letters == '-')
        command.order = *letters++;
    command.quiet = *letters == ':';
    command.letters = letters;
    if (optind == 0) {
        optind = 1;
        operands = 0;
        cluster = NULL;
    }
    optarg = NULL;
    return cluster != NULL ? short_option(&command) : next_word(&command, options, found);
}
PUBLIC_ALIAS(getopt_long, next_option);

PUBLIC int getopt(int argc, char *const argv[], const char *letters)
{
    return next_option(argc, argv, letters, NULL, NULL);
}
