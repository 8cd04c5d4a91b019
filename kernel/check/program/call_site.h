/* The sites of a program: where its thread is, and how a report names that place. */
#pragma once

#include "arch/trap.h"
#include "check/engine/site.h"

/* The site of the caller's access or system call, looking `depth` frames up. May sleep. */
struct site *site_of_call(const struct trap_frame *frame, int depth);

/* Inside a report: tells the host which program each image is. */
void site_report_images(void);

static inline int site_image(const struct site *site, int pid)
{
    return site->image != 0 ? site->image : pid;
}

/* Writes a {site} mark. */
enum { SITE_TEXT_SIZE = 32 + 12 * SITE_DEPTH };
void site_mark(const struct site *site, int pid, char text[SITE_TEXT_SIZE]);
