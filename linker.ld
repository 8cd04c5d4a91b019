/* The kernel is loaded at 1 MiB and runs in the top 2 GiB. Each part starts a page, so that it
 * can be mapped with its own rights. */
ENTRY(boot_entry)
KERNEL_BASE = 0xffffffff80000000;

PHDRS
{
    boot PT_LOAD FLAGS(5);
    text PT_LOAD FLAGS(5);
    rodata PT_LOAD FLAGS(4);
    data PT_LOAD FLAGS(6);
}

SECTIONS
{
    . = 0x100000;
    .boot : { KEEP(*(.multiboot)) *(.boot) } :boot

    . = ALIGN(4096) + KERNEL_BASE;
    .text : AT(ADDR(.text) - KERNEL_BASE) {
        kernel_text = .;
        /* A switch between processes empties the TLB, and each page then costs a miss. So the
         * files on the path of a sleep and a wake-up lie together. Only speed depends on this. */
        */arch/context.*(.text) */arch/switch.*(.text) */arch/trap_entry.*(.text)
        */arch/paging.*(.text) */debug/lock_order.*(.text) */dev/clock.*(.text)
        */mem/address_space.*(.text) */mem/heap.*(.text) */mem/page.*(.text)
        */mem/region.*(.text) */mem/user_memory.*(.text)
        */proc/attachment.*(.text) */proc/convoy.*(.text) */proc/object_state.*(.text)
        */proc/user_thread.*(.text)
        */sched/job.*(.text) */sched/run_queue.*(.text) */sched/scheduler.*(.text)
        */sched/timer.*(.text) */sched/wait_queue.*(.text)
        */sync/semaphore.*(.text) */sync/spinlock.*(.text)
        */syscall/lock_calls.*(.text) */syscall/syscall.*(.text) */syscall/thread_calls.*(.text)
        */common/memory.*(.text) */common/string.*(.text)
        */sync/mutex.*(.text) */sync/condvar.*(.text) */proc/pipe.*(.text) */proc/file.*(.text)
        *(.text .text.*)
    } :text

    . = ALIGN(4096);
    .rodata : AT(ADDR(.rodata) - KERNEL_BASE) { kernel_rodata = .; *(.rodata .rodata.*) } :rodata

    . = ALIGN(4096);
    .data : AT(ADDR(.data) - KERNEL_BASE) { kernel_data = .; *(.data .data.* .got .got.plt) } :data
    .bss : AT(ADDR(.bss) - KERNEL_BASE) {
        kernel_zeroed_data = .;
        *(.bss .bss.* COMMON)
        . = ALIGN(4096);
    } :data
    kernel_end = .;

    /DISCARD/ : { *(.note .note.* .comment .eh_frame .init_array .init_array.* .ctors .ctors.*) }
}
