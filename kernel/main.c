/* Where the kernel starts: sets up each layer in turn, and then starts the first job. */
#include "arch/acpi.h"
#include "arch/apic.h"
#include "arch/multiboot.h"
#include "base/archive.h"
#include "base/clock.h"
#include "base/hooks.h"
#include "base/host.h"
#include "base/other_cpus.h"
#include "base/panic.h"
#include "base/power.h"
#include "base/report.h"
#include "dev/calendar.h"
#include "dev/console.h"
#include "dev/terminal.h"
#include "ipc/object.h"
#include "mem/tlb.h"
#include "proc/extension.h"
#include "proc/fault.h"
#include "proc/first_program.h"
#include "proc/stops.h"
#include "proc/supervisor.h"
#include "sched/scheduler.h"
#include "sched/smp.h"
#include "sync/address_wait.h"
#include "syscall/syscall.h"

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
    check_start();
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
    debug_start();
    announce_cpus();
    extensions_reset();
    if (test_main != NULL)
        start_test();
    else
        start_program();
    supervisor_run();
}

static void handle_non_maskable(const struct trap_frame *frame)
{
    if (!smp_park_if_asked(frame))
        watchdog_interrupt(frame);
}

static void register_handlers(void)
{
    trap_handlers = (struct trap_handlers){
        .system_call = syscall_handle,
        .exception = fault_handle,
        .non_maskable = handle_non_maskable,
        .interrupts = {[VECTOR_TIMER] = timer_interrupt, [VECTOR_FLUSH_TLB] = smp_flush_interrupt},
        .after_interrupt = scheduler_preempt_if_due,
        .before_user_mode = user_thread_before_return,
    };
    page_handlers.may_use_reserve = job_may_use_reserve;
}

static void start_machine(uintptr_t boot_information)
{
    cpu_init(&cpus[0]);
    scheduler_init();
    const char *complaint = multiboot_describe(boot_information, &boot_memory);
    host_init();
    console_init(host_is_present() && (test_main != NULL || setting_exists("program")));
    if (complaint != NULL)
        panic("%s", complaint);
    page_init();
    paging_init();
    cpu_allocate_stacks(&cpus[0]);
    if (!acpi_read())
        panic("this machine lacks the ACPI tables APIC and FACP");
    apic_init();
    cpus[0].apic_id = apic_own_id();
    clock_init();
    clock_boot_date = calendar_read() * SECOND;
}

void kernel_main(uintptr_t boot_information)
{
    register_handlers();
    start_machine(boot_information);
    debug_init();
    address_wait_init();
    process_init();
    supervisor_init();
    objects_init();

    scheduler_prepare_cpu(0);
    smp_start();

    /* The first threads inherit this. */
    thread_set_priority(thread_current(), PRIORITY_KERNEL);
    unix_init();
    terminal_init(
        (struct terminal_handlers){process_interrupt_job, process_quit_job, file_announce_change});
    thread_spawn("supervisor", first_thread, NULL);
    scheduler_start();
}
