/* Stopping the other CPUs, so that a report describes one moment. */
#pragma once

#include "arch/cpu.h"
#include "arch/trap.h"
#include "base/clock.h"

/* How long a CPU may take to answer. A loaded host runs one only now and then. */
#define CPU_PATIENCE (10 * SECOND)

/* Holds every other CPU still, wherever it is, with its registers at `stopped_at`. Only for the
 * CPU that is writing a report. */
void smp_stop_others(bool for_good);
void smp_resume_others(void);

/* If another CPU wants this one stopped, waits until it is resumed and returns true. */
bool smp_park_if_asked(const struct trap_frame *frame);
