/* Lays out a program: code, constants and data, each in pages with their own permissions. */
OUTPUT_FORMAT("elf64-x86-64")
ENTRY(_start)
EXTERN(_start)

PHDRS
{
    code PT_LOAD FLAGS(5);
    constants PT_LOAD FLAGS(4);
    data PT_LOAD FLAGS(6);
    thread_data PT_TLS FLAGS(4);
    stack PT_GNU_STACK FLAGS(DEFINED(__baton_stack_holds_code) ? 7 : 6);
}

SECTIONS
{
    . = 0x400000;
    .text : {
        EXCLUDE_FILE(*libbaton.a:*) *(.text .text.*)
        __baton_library_code = .;
        *(.text .text.*) *(.plt .plt.* .iplt)
    } :code

    . = ALIGN(4096);
    .rodata : { *(.rodata .rodata.*) } :constants
    .init_array : ALIGN(8) {
        __baton_constructors = .;
        KEEP(*(.preinit_array))
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) SORT_BY_INIT_PRIORITY(.ctors.*)))
        KEEP(*(.init_array .ctors))
        __baton_constructors_end = .;
    } :constants
    .fini_array : ALIGN(8) {
        __baton_destructors = .;
        KEEP(*(SORT_BY_INIT_PRIORITY(.fini_array.*) SORT_BY_INIT_PRIORITY(.dtors.*)))
        KEEP(*(.fini_array .dtors))
        __baton_destructors_end = .;
    } :constants
    /* For the checker: see lib/check/misuse_hooks.c. */
    .guarded : ALIGN(8) {
        __baton_guarded = .;
        KEEP(*(.guarded))
        __baton_guarded_end = .;
    } :constants

    __baton_constants_end = .;

    /* The first values of the _Thread_local variables, which each new thread copies. */
    . = ALIGN(4096);
    .tdata : { *(.tdata .tdata.*) } :data :thread_data
    .tbss : { *(.tbss .tbss.* .tcommon) } :data :thread_data
    .data : {
        . = ALIGN(8);
        __baton_tls_layout = .;
        QUAD(ADDR(.tdata))
        QUAD(SIZEOF(.tdata))
        QUAD(ADDR(.tbss) + SIZEOF(.tbss) - ADDR(.tdata))
        QUAD(MAX(ALIGNOF(.tdata), ALIGNOF(.tbss)))
        *(.data .data.*) *(.got .got.plt .igot.plt)
    } :data
    .bss : { *(.bss .bss.*) *(COMMON) } :data

    .rela.dyn : { *(.rela.*) }
    ASSERT(SIZEOF(.rela.dyn) == 0, "a program cannot be relocated when it is loaded")

    .debug_abbrev 0 : { *(.debug_abbrev) }
    .debug_addr 0 : { *(.debug_addr) }
    .debug_aranges 0 : { *(.debug_aranges) }
    .debug_frame 0 : { *(.debug_frame) }
    .debug_info 0 : { *(.debug_info) }
    .debug_line 0 : { *(.debug_line) }
    .debug_line_str 0 : { *(.debug_line_str) }
    .debug_loc 0 : { *(.debug_loc) }
    .debug_loclists 0 : { *(.debug_loclists) }
    .debug_macro 0 : { *(.debug_macro) }
    .debug_ranges 0 : { *(.debug_ranges) }
    .debug_rnglists 0 : { *(.debug_rnglists) }
    .debug_str 0 : { *(.debug_str) }
    .debug_str_offsets 0 : { *(.debug_str_offsets) }
    .symtab 0 : { *(.symtab) }
    .strtab 0 : { *(.strtab) }
    .shstrtab 0 : { *(.shstrtab) }

    /DISCARD/ : { *(.comment .note .note.* .eh_frame .eh_frame_hdr .sframe .llvm_addrsig) }
}
