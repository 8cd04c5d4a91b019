/* The sentences about a data race. */
#pragma once

/* Inside a report, for the race that ended the trial. */
void race_report(void);
