/* Shared data is plain memory that one task uses while another keeps coming back to it, and that
 * one of the two writes. A critical section is code that uses such data. */
#pragma once

/* Adds DEED_USES_DATA and DEED_WRITES_DATA to the labels of the finished graph. */
void sharing_mark(void);
