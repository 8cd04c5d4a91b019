// output: ^the others go on$
// report: process \d+ is killed: .* a write to address 0x0, through a null pointer\n +in write_to \(faults\.c:14\)
// report: a write to address 0x\w+, which its protection forbids\n +in write_to \(faults\.c:14\)
// report: a jump to address 0x\w+, which its protection forbids\n +in jump_to \(faults\.c:20\)
// report: a read from address 0xffffffff80\w+, which belongs to the kernel\n +in read_from \(faults\.c:26\)
// report: division by zero.*\n +in divide_by \(faults\.c:31\)
// A fault kills only its own process, and the report says what it did and where.
#include "../../posix/expect.h"

enum { RETURN_INSTRUCTION = 0xc3 };

static void *write_to(void *address)
{
    *(volatile char *)address = 0; /* NOLINT: the fault is the point */
    return NULL;
}

static void *jump_to(void *address)
{
    ((void (*)(void))address)();
    return NULL;
}

static void *read_from(void *address)
{
    return (void *)(long)*(volatile char *)address;
}

static void *divide_by(void *number)
{
    return (void *)(100 / (long)number); /* NOLINT: likewise */
}

static void expect_fault(thread_routine *routine, const void *address)
{
    EXPECT_EQUAL(reap(spawn(routine, (void *)address)), -SIGSEGV);
}

ROUTINE(wait_to_go, sem_wait(argument))

int main(void)
{
    static unsigned char global = RETURN_INSTRUCTION;
    unsigned char local = RETURN_INSTRUCTION, *block = malloc(1);
    *block = RETURN_INSTRUCTION;
    sem_t *go = shared_memory(sizeof *go);
    sem_init(go, 1, 0);
    pid_t bystander = spawn(wait_to_go, go);

    expect_fault(write_to, NULL);
    expect_fault(write_to, (void *)main);
    expect_fault(write_to, "a constant");
    expect_fault(jump_to, &global);
    expect_fault(jump_to, &local);
    expect_fault(jump_to, block);
    expect_fault(read_from, (void *)0xffffffff80100000); /* the kernel's code */
    expect_fault(write_to, (void *)0xffff800000100000);  /* its map of all memory */
    EXPECT_EQUAL(reap(spawn(divide_by, NULL)), -SIGFPE);

    sem_post(go);
    EXPECT_OK(reap(bystander));
    free(block);
    puts("the others go on");
}
