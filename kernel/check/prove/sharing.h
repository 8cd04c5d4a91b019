/* Shared data is plain memory that one task uses while another keeps coming back to it, and that
 * one of the two writes. A critical section is code that uses such data. */
#pragma once

/* Adds the deeds that only the finished graph can tell: DEED_USES_DATA, DEED_WRITES_DATA, and
 * DEED_SIGNALS for a semaphore. */
void sharing_mark(void);
