/* Loads and starts the first program. */
#include "proc/first_program.h"
#include "base/archive.h"
#include "base/power.h"
#include "base/report.h"
#include "proc/user_thread.h"
#include <errno.h>

static const char *reason_for(long error)
{
    switch (-error) {
    case ENOENT:
        return "there is no such program";
    case ENOEXEC:
        return "it is not a sound static x86-64 ELF file";
    case E2BIG:
        return "its arguments are too long";
    default:
        return "there is too little memory";
    }
}

static void require_started(long result, const char *program)
{
    if (result < 0) {
        report_line("Cannot start %s: %s.", program, reason_for(result));
        power_finish("error", 0);
    }
}

void first_program_load(struct image *image)
{
    char program[PROGRAM_NAME_SIZE] = "init";
    struct member arguments = {.data = "init", .size = sizeof "init"};
    if (setting_text("program", program, sizeof program))
        archive_find("", "arguments", &arguments);
    require_started(image_load(image, program), program);
    require_started(image_add_arguments(image, arguments.data, arguments.size), program);
    struct member environment;
    if (archive_find("", "environment", &environment)) {
        require_started(image_add_arguments(image, environment.data, environment.size), program);
        image->environment_size = environment.size;
    }
}

void first_program_start(struct image *image)
{
    require_started(user_thread_start_first(image), image->program);
}
