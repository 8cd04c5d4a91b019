// cpus: 1 4
// options: -I lib
// report: is killed: protection fault
// report: is killed: debug trap
// report: is killed: illegal instruction
// report: is killed: division by zero
/* Odd registers and forbidden instructions end the program that has them, or do nothing. */
#include "../support/survival.h"

/* Defines a routine that runs some instructions with `argument` in rdi, and then is interrupted,
 * switched and faults a page in, as they have left things. It exits with 0 if it survives. */
#define ODD(name, instructions)                                                                    \
    static void *name(void *argument)                                                              \
    {                                                                                              \
        char *fresh = private_memory(PAGE, READ_WRITE, MAP_STACK);                                 \
        long deadline = system_call(SYS_clock, CLOCK_SINCE_BOOT) + MILLISECOND;                    \
        __asm__ volatile("sub $128, %%rsp;" instructions "; movb $1, (%%rbx);"                     \
                         "mov $300000, %%ecx; 9: loop 9b;"                                         \
                         "mov %1, %%rdi; mov %3, %%eax; syscall;"                                  \
                         "xor %%edi, %%edi; mov %4, %%eax; syscall"                                \
                         : "+D"(argument)                                                          \
                         : "r"(deadline), "b"(fresh), "i"(SYS_sleep), "i"(SYS_exit)                \
                         : "rax", "rcx", "rdx", "rsi", "r8", "r9", "r10", "r11", "memory");        \
        return NULL;                                                                               \
    }

ODD(load_segments, "mov %%di, %%ds; mov %%di, %%es; mov %%di, %%fs; mov %%di, %%gs")
ODD(load_stack_segment, "mov %%di, %%ss")
ODD(raise_flags, "pushfq; or %%rdi, (%%rsp); popfq")
ODD(step_into_kernel, "mov $-1, %%rax; pushfq; orq $0x100, (%%rsp); popfq; syscall")
ODD(set_stack, "mov %%rdi, %%rsp")
ODD(push_on_stack, "mov %%rdi, %%rsp; push %%rax")
ODD(jump, "xor %%ebp, %%ebp; jmp *%%rdi")
ODD(jump_far, "push %%rdi; push $0; lretq")
ODD(read_from, "mov (%%rdi), %%rax")
ODD(mask_interrupts, "cli")
ODD(halt, "hlt")
ODD(use_port, "out %%al, $0xe9")
ODD(swap_gs, "swapgs")
ODD(write_register, "wrmsr")
ODD(fake_page_fault, "int $14")
ODD(fake_timer, "int $48")
ODD(beyond_the_table, "int $200")
ODD(undefined, "ud2")
ODD(divide, "xor %%edx, %%edx; div %%edi")
ODD(leave_x87_error_pending, "push $0x340; fldcw (%%rsp); fldz; fld1; fdiv %%st(1)")

enum { DIRECTION = 0x400, IO_PRIVILEGE = 0x3000, NESTED_TASK = 0x4000, ALIGNMENT = 0x40000 };
enum { TRAP = 0x100, KERNEL_CODE = 0x08, KERNEL_DATA = 0x10, USER_DATA = 0x1b, TASK = 0x28 };

static const struct {
    thread_routine *routine;
    uintptr_t argument;
    int status;
} cases[] = {
    {load_segments, 0, 0},
    {load_segments, USER_DATA, 0},
    {load_segments, KERNEL_DATA, -SIGSEGV},
    {load_stack_segment, 0, -SIGSEGV},
    {raise_flags, DIRECTION | IO_PRIVILEGE | NESTED_TASK | ALIGNMENT, 0},
    {raise_flags, TRAP, -SIGTRAP},
    {step_into_kernel, 0, -SIGTRAP},
    {set_stack, 0, 0},
    {set_stack, KERNEL_ADDRESS, 0},
    {set_stack, NOT_CANONICAL, 0},
    {push_on_stack, KERNEL_ADDRESS, -SIGSEGV},
    {push_on_stack, NOT_CANONICAL, -SIGSEGV},
    {jump, KERNEL_ADDRESS, -SIGSEGV},
    {jump, NOT_CANONICAL, -SIGSEGV},
    {jump_far, KERNEL_CODE, -SIGSEGV},
    {jump_far, TASK, -SIGSEGV},
    {read_from, KERNEL_ADDRESS, -SIGSEGV},
    {mask_interrupts, 0, -SIGSEGV},
    {halt, 0, -SIGSEGV},
    {use_port, 0, -SIGSEGV},
    {swap_gs, 0, -SIGSEGV},
    {write_register, 0, -SIGSEGV},
    {fake_page_fault, 0, -SIGSEGV},
    {fake_timer, 0, -SIGSEGV},
    {beyond_the_table, 0, -SIGSEGV},
    {undefined, 0, -SIGILL},
    {divide, 0, -SIGFPE},
    {leave_x87_error_pending, 0, 0},
};

int main(void)
{
    static _Thread_local long double own = 3;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        printf("case %zu\n", i);
        fflush(stdout);
        EXPECT_EQUAL(run_as_job(cases[i].routine, (void *)cases[i].argument), cases[i].status);
        EXPECT(own / 2 == 1.5);
    }
}
