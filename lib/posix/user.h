/* Whom a process acts for. The library alone knows it, so an exec starts again as root. */
#pragma once

#include <sys/types.h>

enum { ROOT = 0 };

struct identity {
    id_t real, effective, saved;
};

extern struct identity __baton_user, __baton_group;
