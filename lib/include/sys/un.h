/* The address of a local socket. <sys/socket.h> says why none can be opened. */
#pragma once

#include <bits/socket_types.h>
#include <string.h>

struct sockaddr_un {
    sa_family_t sun_family;
    char sun_path[108];
};

#define SUN_LEN(address) (sizeof(sa_family_t) + strlen((address)->sun_path))
