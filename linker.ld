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
