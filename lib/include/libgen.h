/* The two parts of a path. Both functions may change the path that they are given. */
#pragma once

char *basename(char *);
char *dirname(char *);
