/* The type that starts every socket address. Programs include <sys/socket.h> instead. */
#pragma once

typedef unsigned short sa_family_t;
