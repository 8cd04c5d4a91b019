# Commands for gdb that show the threads and locks of the kernel.
