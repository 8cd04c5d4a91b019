/* Short options, for both <unistd.h> and <getopt.h>. */
#pragma once

extern char *optarg;
extern int optind;
extern int opterr;
extern int optopt;

int getopt(int, char *const[], const char *);
