/* The terminal's modes and size. Only the shell may change a mode, so that Ctrl-C always works. */
#include "posix/internal.h"

#include <fcntl.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#define CONTROL(letter) ((letter) - 'A' + 1)

enum { ROWS = 25, COLUMNS = 80, DELETE = 0x7f };

static int check_terminal(int descriptor)
{
    struct file_info info = {0};
    int error = error_of(system_call(SYS_file_info, descriptor, &info));
    return status_of(error || info.kind == FILE_TERMINAL ? error : ENOTTY);
}

PUBLIC int tcgetattr(int descriptor, struct termios *modes)
{
    if (check_terminal(descriptor) < 0)
        return -1;
    *modes = (struct termios){
        .c_iflag = ICRNL,
        .c_oflag = OPOST | ONLCR,
        .c_cflag = CS8 | CREAD,
        .c_lflag = ISIG | ICANON | ECHO | ECHOE | ECHOK,
        .c_cc = {[VINTR] = CONTROL('C'),
                 [VERASE] = DELETE,
                 [VKILL] = CONTROL('U'),
                 [VEOF] = CONTROL('D'),
                 [VMIN] = 1},
        .c_ispeed = B115200,
        .c_ospeed = B115200,
    };
    return 0;
}

/* POSIX lets this succeed without making every change. tcgetattr tells what holds. */
PUBLIC int tcsetattr(int descriptor, int when, const struct termios *modes)
{
    (void)modes;
    return when < TCSANOW || when > TCSAFLUSH ? status_of(EINVAL) : check_terminal(descriptor);
}

/* Output is sent before `write` returns. */
PUBLIC int tcdrain(int descriptor)
{
    return check_terminal(descriptor);
}

/* Input that was typed ahead stays. */
PUBLIC int tcflush(int descriptor, int which)
{
    return which < TCIFLUSH || which > TCIOFLUSH ? status_of(EINVAL) : check_terminal(descriptor);
}

/* The terminal belongs to a whole job, so each of the job's groups is in the foreground. */
PUBLIC pid_t tcgetpgrp(int descriptor)
{
    return check_terminal(descriptor) < 0 ? -1 : (pid_t)system_call(SYS_group_get, 0);
}

PUBLIC int tcsetpgrp(int descriptor, pid_t group)
{
    if (check_terminal(descriptor) < 0)
        return -1;
    return status_of(group <= 0 ? EINVAL : error_of(system_call(SYS_kill, -group, 0)));
}

PUBLIC char *ttyname(int descriptor)
{
    return check_terminal(descriptor) == 0 ? "/dev/tty" : NULL;
}

PUBLIC void cfmakeraw(struct termios *modes)
{
    modes->c_iflag &= ~(IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON);
    modes->c_oflag &= ~OPOST;
    modes->c_cflag = (modes->c_cflag & ~PARENB) | CS8;
    modes->c_lflag &= ~(ISIG | ICANON | ECHO | ECHONL | IEXTEN);
    modes->c_cc[VMIN] = 1;
    modes->c_cc[VTIME] = 0;
}

PUBLIC speed_t cfgetispeed(const struct termios *modes)
{
    return modes->c_ispeed;
}

PUBLIC speed_t cfgetospeed(const struct termios *modes)
{
    return modes->c_ospeed;
}

PUBLIC int cfsetispeed(struct termios *modes, speed_t speed)
{
    modes->c_ispeed = speed;
    return 0;
}

PUBLIC int cfsetospeed(struct termios *modes, speed_t speed)
{
    modes->c_ospeed = speed;
    return 0;
}

static int set_nonblocking(int descriptor, bool wanted)
{
    long flags = system_call(SYS_control, descriptor, F_GETFL);
    if (flags >= 0)
        flags = system_call(SYS_control, descriptor, F_SETFL,
                            wanted ? flags | O_NONBLOCK : flags & ~O_NONBLOCK);
    return status_of(error_of(flags));
}

PUBLIC int ioctl(int descriptor, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);

    if (request == FIONBIO)
        return set_nonblocking(descriptor, *(int *)argument);
    if (check_terminal(descriptor) < 0)
        return -1;
    if (request != TIOCGWINSZ)
        return status_of(ENOTTY);
    *(struct winsize *)argument = (struct winsize){.ws_row = ROWS, .ws_col = COLUMNS};
    return 0;
}
