/* Where the kernel starts: sets up each layer in turn, and then starts the first job. */
#include "arch/acpi.h"
#include "arch/apic.h"
#include "arch/multiboot.h"
#include "arch/paging.h"
#include "arch/smp.h"
#include "check/search.h"
#include "debug/report.h"
#include "debug/trace.h"
#include "debug/watchdog.h"
#include "dev/archive.h"
#include "dev/clock.h"
#include "dev/console.h"
#include "dev/host.h"
#include "dev/power.h"
#include "dev/terminal.h"
#include "mem/shared_memory.h"
#include "proc/attachment.h"
#include "proc/extension.h"
#include "proc/first_program.h"
#include "proc/process.h"
#include "proc/supervisor.h"
#include "sched/scheduler.h"
#include "sync/address_wait.h"
#include "unix/unix.h"

/* A kernel test is linked in with this name. */
void test_main(void) __attribute__((weak));

_Noreturn void kernel_main(uintptr_t boot_information);

static void run_test(void *unused)
{
    (void)unused;
    test_main();
    power_finish("exit", 0);
}

static void start_test(void)
{
    struct thread *thread = thread_create("test_main", run_test, NULL);
    thread->job = FIRST_JOB;
    thread_set_priority(thread, PRIORITY_DEFAULT);
    thread_start(thread);
}

static void start_program(void)
{
    struct image image;
    if (setting_exists("check"))
        search_run();
    first_program_load(&image);
    first_program_start(&image);
}

static void announce_cpus(void)
{
    long wanted = setting_number("cpus", machine.cpu_count);
    if (cpu_count != wanted) {
        report_line("Only %d of %ld CPUs started.", cpu_count, wanted);
        power_finish("error", 0);
    }
    report_begin();
    report_record("ready %d", cpu_count);
    report_end();
}

/* The first thread. It goes on to be the supervisor. */
static void first_thread(void *unused)
{
    (void)unused;
    trace_init();
    announce_cpus();
    watchdog_start();
    extensions_reset();
    if (test_main != NULL)
        start_test();
    else
        start_program();
    supervisor_run();
}

static void start_machine(uintptr_t boot_information)
{
    cpu_init(&cpus[0]);
    scheduler_init();
    multiboot_read(boot_information);
    host_init();
    console_init(host_is_present() && (test_main != NULL || setting_exists("program")));
    page_init();
    paging_init();
    cpu_allocate_stacks(&cpus[0]);
    acpi_read();
    apic_init();
    cpus[0].apic_id = apic_own_id();
    clock_init();
}

void kernel_main(uintptr_t boot_information)
{
    start_machine(boot_information);
    address_wait_init();
    attachment_init();
    shared_memory_init();
    file_init();
    process_init();
    supervisor_init();

    scheduler_prepare_cpu(0);
    smp_start();

    /* The first threads inherit this. */
    thread_set_priority(thread_current(), PRIORITY_KERNEL);
    unix_init();
    terminal_init();
    thread_spawn("supervisor", first_thread, NULL);
    scheduler_start();
}
