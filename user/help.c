/* Explains the shell and its commands on one screen. */
#include <stdio.h>

int main(void)
{
    puts("Programs\n"
         "  bounded_buffer, readers_writers, philosophers: the classic problems (--help)\n"
         "  ls              every program        ps         threads and their waits\n"
         "  locks           owners and waiters   kill       end a process, or job %N\n"
         "  time PROGRAM    how long it takes    sleep      wait for some seconds\n"
         "  echo, cat, wc   print, copy, count\n"
         "Files\n"
         "  ls .  cd  pwd  touch  cp  mv  rm  mkdir  rmdir  mkfifo  grep  sort  head\n"
         "Shell\n"
         "  a < f, a > f    read, write a file   a >> f     append to it\n"
         "  a | b           a pipe               a ; b      one after the other\n"
         "  a &             in the background    $?         the last exit status\n"
         "  jobs, fg, wait  background jobs      history    earlier lines\n"
         "  for i in $(seq 3); do a; done        while a; do b; done     if a; then b; fi\n"
         "Keys\n"
         "  Ctrl-C          end the running job  Up, Down   earlier lines\n"
         "  Ctrl-A, E       start, end of line   Ctrl-L     clear the screen\n"
         "  Ctrl-U, K, W    erase to the start, to the end, a word\n"
         "To leave: exit, poweroff or Ctrl-D.");
    return 0;
}
