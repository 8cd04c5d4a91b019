// input: typed
// output: ^typed$
/* The console can be polled, and read without blocking. */
#include "../../posix/expect.h"

#include <fcntl.h>
#include <poll.h>

int main(void)
{
    EXPECT_OK(fcntl(STDIN_FILENO, F_SETFL, O_NONBLOCK));
    struct pollfd input = {STDIN_FILENO, POLLIN, 0}, output = {STDOUT_FILENO, POLLOUT, 0};
    for (char byte = 0; byte != '\n';) {
        EXPECT(poll(&input, 1, -1) == 1 && read(STDIN_FILENO, &byte, 1) == 1);
        EXPECT(poll(&output, 1, 0) == 1 && write(STDOUT_FILENO, &byte, 1) == 1);
    }
}
