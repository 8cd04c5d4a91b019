/* Messages for the system's log, which go to standard error. */
#include <string.h>
#include <syslog.h>

#include "c/stdio/stream.h"

static const char *label;
static int options;
static int mask = LOG_UPTO(LOG_DEBUG);

PUBLIC void openlog(const char *name, int wanted_options, int facility)
{
    (void)facility;
    label = name;
    options = wanted_options;
}

PUBLIC void closelog(void)
{
    label = NULL;
}

PUBLIC int setlogmask(int wanted)
{
    int former = mask;
    if (wanted != 0)
        mask = wanted;
    return former;
}

static void log_message(int priority, const char *format, va_list arguments)
{
    if (!(mask & LOG_MASK(LOG_PRI(priority))))
        return;
    char message[1024];
    vsnprintf(message, sizeof message, format, arguments);
    const char *ending = *message != '\0' && message[strlen(message) - 1] == '\n' ? "" : "\n";
    const char *name = label != NULL ? label : __baton_program.argv[0];
    if (options & LOG_PID)
        __baton_complain("%s[%ld]: %s%s", name, system_call(SYS_getpid), message, ending);
    else
        __baton_complain("%s: %s%s", name, message, ending);
}
PUBLIC_ALIAS(vsyslog, log_message);

PUBLIC void syslog(int priority, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    log_message(priority, format, arguments);
    va_end(arguments);
}
