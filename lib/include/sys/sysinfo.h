/* How many CPUs there are, as Linux programs ask it. */
#pragma once

int get_nprocs(void);
int get_nprocs_conf(void);
