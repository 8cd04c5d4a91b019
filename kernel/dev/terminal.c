/* Input is a bounded buffer. The interrupt handler sets an event flag, a kernel thread produces,
 * and programs consume. While the buffer is full nobody reads the port, so nothing is lost. */
#include "dev/terminal.h"
#include "arch/apic.h"
#include "base/hooks.h"
#include "dev/console.h"
#include "dev/keyboard.h"
#include "dev/serial.h"
#include "mem/user_memory.h"
#include "sched/job.h"
#include "sched/wait_error.h"
#include "sync/condvar.h"
#include "sync/event_flags.h"
#include <errno.h>

#define CONTROL(letter) ((letter) - 'A' + 1)

enum { CAPACITY = 16384, END_OF_INPUT = 0x100, DELETE = 0x7f };

enum { ARRIVED = 1 };
static struct event_flags input_arrived;
static struct terminal_handlers handlers;

static struct mutex lock; /* guards the rest */
static struct condvar has_input, has_room;
static uint16_t buffer[CAPACITY];
static size_t taken, finished, typed; /* what lies between the last two can still be edited */
static bool raw;
static int foreground;

static void finish_line(void)
{
    finished = typed;
    condvar_broadcast(&has_input);
    handlers.input_changes();
}

static void append(uint16_t item)
{
    buffer[typed++ % CAPACITY] = item;
    if (typed - taken == CAPACITY)
        finish_line();
}

static bool erase_character(void)
{
    if (typed == finished)
        return false;
    while (--typed > finished && (buffer[typed % CAPACITY] & 0xc0) == 0x80)
        ; /* the rest of a UTF-8 character */
    console_write("\b \b", 3);
    return true;
}

static void edit(char byte)
{
    if (byte == CONTROL('C')) {
        console_write("^C\n", 3);
        taken = finished = typed;
        if (foreground != 0)
            handlers.interrupt_job(foreground);
    } else if (byte == CONTROL('\\') && foreground != 0) {
        console_write("^\\\n", 3);
        taken = finished = typed;
        handlers.quit_job(foreground);
    } else if (byte == CONTROL('D')) {
        if (typed == finished)
            append(END_OF_INPUT);
        finish_line();
    } else if (byte == CONTROL('U')) {
        while (erase_character())
            ;
    } else if (byte == DELETE || byte == '\b') {
        erase_character();
    } else {
        byte = byte == '\r' ? (char)'\n' : byte;
        console_write(&byte, 1);
        append((uint8_t)byte);
        if (byte == '\n')
            finish_line();
    }
}

static void decode_stream(int byte)
{
    static bool escaped;
    if (byte != STREAM_ESCAPE || escaped)
        append(escaped && byte == STREAM_END_OF_INPUT ? END_OF_INPUT : byte);
    escaped = byte == STREAM_ESCAPE && !escaped;
    finish_line();
}

static void accept(int byte)
{
    if (!console_is_terminal()) {
        decode_stream(byte);
    } else if (byte == CONTROL('T')) {
        dump_system(NULL);
    } else if (raw) {
        append(byte);
        finish_line();
    } else {
        edit((char)byte);
    }
}

static void input_thread(void *unused)
{
    (void)unused;
    for (;;) {
        int byte = serial_read(COM1);
        if (byte < 0 && console_is_terminal())
            byte = keyboard_read();
        if (byte < 0) {
            unsigned seen;
            event_flags_wait(&input_arrived, ARRIVED, EVENT_FLAGS_CONSUME, &seen, WAIT_FOREVER);
            continue;
        }
        mutex_acquire(&lock, WAIT_FOREVER);
        while (typed - taken == CAPACITY)
            condvar_wait(&has_room, &lock, WAIT_FOREVER);
        accept(byte);
        mutex_release(&lock);
    }
}

static void handle_interrupt(void)
{
    event_flags_change(&input_arrived, ARRIVED, 0);
}

void terminal_init(struct terminal_handlers given)
{
    handlers = given;
    trap_handlers.interrupts[VECTOR_INPUT] = handle_interrupt;
    event_flags_init(&input_arrived, "input arrived", 0);
    mutex_init(&lock, "terminal");
    condvar_init(&has_input, "input");
    condvar_init(&has_room, "room for input");
    apic_route(COM1_IRQ, VECTOR_INPUT, cpus[0].apic_id);
    apic_route(KEYBOARD_IRQ, VECTOR_INPUT, cpus[0].apic_id);
    thread_spawn("input", input_thread, NULL);
}

static bool may_read(void)
{
    const struct job *job = thread_current()->job;
    bool in_front = foreground == 0 ? job == FIRST_JOB : job->id == foreground;
    return taken < finished && (in_front || !console_is_terminal());
}

/* Keys typed ahead, while the shell had the terminal raw, were not edited when they came. */
static int next_item(void)
{
    int item = buffer[taken % CAPACITY];
    if (raw || !console_is_terminal())
        return item;
    return item == '\r' ? '\n' : item == CONTROL('D') ? END_OF_INPUT : item;
}

static long take(user_address to, size_t size)
{
    size_t count = 0;
    while (count < size && taken < finished && next_item() != END_OF_INPUT) {
        char byte = (char)next_item();
        if (!copy_to_user(to + count, &byte, 1))
            return count > 0 ? (long)count : -EFAULT;
        taken++;
        count++;
        if (byte == '\n' && console_is_terminal())
            break;
    }
    if (count == 0 && console_is_terminal())
        taken++; /* a terminal's input ends once, and a stream's for good */
    return (long)count;
}

long terminal_read(user_address to, size_t size, struct wait_limit limit)
{
    enum wait_result waited = WAIT_OK;
    limit.flags |= WAIT_OUTSIDE;

    mutex_acquire(&lock, WAIT_FOREVER);
    while (waited == WAIT_OK && !may_read())
        waited = condvar_wait(&has_input, &lock, limit);
    long result = waited == WAIT_OK ? take(to, size) : wait_error(waited);
    condvar_signal(&has_room);
    mutex_release(&lock);
    return result;
}

bool terminal_has_input(void)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    bool ready = may_read();
    mutex_release(&lock);
    return ready;
}

void terminal_set_raw(bool wanted)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    raw = wanted;
    if (raw)
        finish_line();
    mutex_release(&lock);
}

void terminal_set_foreground(int job)
{
    mutex_acquire(&lock, WAIT_FOREVER);
    foreground = job;
    condvar_broadcast(&has_input);
    handlers.input_changes();
    mutex_release(&lock);
}
