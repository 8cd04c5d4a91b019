/* The two halves of a device's number. */
#pragma once

#define major(device) ((unsigned)((device) >> 8))
#define minor(device) ((unsigned)((device)&0xff))
#define makedev(major, minor) ((unsigned long)(major) << 8 | (minor))
