/* Follows a thread's frame pointers, and remembers which program each site is in. */
#include "check/program/call_site.h"
#include "base/report.h"
#include "mem/user_memory.h"
#include "proc/process.h"
#include "proc/user_thread.h"
#include <stdio.h>
#include <string.h>

/* A process runs another program after an exec, so in a report each program has a number of its
 * own, which stands where a pid would. */
enum { FIRST_IMAGE = 900000000, IMAGE_LIMIT = 64 };

static char images[IMAGE_LIMIT][PROGRAM_NAME_SIZE];
static int image_count;

static int image_of_caller(void)
{
    const char *program = thread_current()->user->process->program;
    int index = 0;
    while (index < image_count && strcmp(images[index], program) != 0)
        index++;
    if (index == IMAGE_LIMIT)
        return 0;
    if (index == image_count)
        strlcpy(images[image_count++], program, sizeof *images);
    return FIRST_IMAGE + index;
}

void site_report_images(void)
{
    for (int index = 0; index < image_count; index++)
        report_record("image %d %s", FIRST_IMAGE + index, images[index]);
}

struct site *site_of_call(const struct trap_frame *frame, int depth)
{
    uint32_t code[SITE_DEPTH] = {0};
    struct {
        user_address caller_frame, return_address;
    } link = {frame->rbp, 0};
    int found = 0;
    while (found < depth && link.caller_frame != 0 &&
           copy_from_user(&link, link.caller_frame, sizeof link) && link.return_address != 0)
        code[found++] = link.return_address - 1;
    struct site *site = site_at(code, found);
    if (site->image == 0 && site != site_of_nothing())
        site->image = image_of_caller();
    return site;
}

void site_mark(const struct site *site, int pid, char text[SITE_TEXT_SIZE])
{
    int used =
        snprintf(text, SITE_TEXT_SIZE, "{site %d 0x%x", site_image(site, pid), site->code[0]);
    for (int i = 1; i < SITE_DEPTH && site->code[i] != 0; i++)
        used += snprintf(text + used, SITE_TEXT_SIZE - used, " 0x%x", site->code[i]);
    snprintf(text + used, SITE_TEXT_SIZE - used, "}");
}
