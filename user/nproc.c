/* Prints how many CPUs there are. */
#include "utility.h"

#include <sys/sysinfo.h>

int main(int argc, char **argv)
{
    (void)argv;
    if (argc > 1)
        usage("nproc");
    printf("%d\n", get_nprocs());
    return 0;
}
