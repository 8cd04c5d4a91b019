/* Files and folders, kept in memory (docs/files.md).
 *
 * node.h has what a file is, and path.h how it is found. Each kind of node has a source file with
 * its table of operations.
 */
#pragma once

void files_init(void);
