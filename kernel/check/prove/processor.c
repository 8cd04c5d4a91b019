/* Switches between the search and the program. */
#include "check/prove/processor.h"
#include "arch/apic.h"
#include "arch/cpu.h"
#include "arch/trap.h"
#include "arch/x86.h"
#include "base/clock.h"
#include "base/panic.h"
#include "check/prove/calls.h"
#include "check/prove/mappings.h"
#include "check/prove/outcome.h"
#include "check/prove/step.h"
#include "spin/interrupts.h"
#include <string.h>

#define LONGEST_RUN (20 * SECOND) /* with no hook and no system call */

/* As FXSAVE lays them out. */
struct floats {
    _Alignas(16) uint16_t control;
    uint16_t status, tags, opcode;
    uint64_t latest_operation[2];
    uint32_t sse_control, sse_mask;
    uint8_t x87[128], sse[256], unused[96];
};
enum { X87_CONTROL = 0x037f, SSE_CONTROL = 0x1f80, EXCEPTION_FLAGS = 0x3f };

static struct trap_handlers usual_handlers;
static struct task *running;
static void *back_to_search[5];
static user_address loaded_block;
static uint64_t silent_since; /* 0 if the program has made a call since the last patrol */
static _Alignas(16) char trap_stack[2 * KERNEL_STACK_SIZE];

/* A call may change every floating-point register, unless inline assembly has made it. Only the
 * modes and the exception flags last. Blob 0 stands for those that a program starts with. */
static blob save_floats(bool are_live)
{
    static struct floats floats;
    __asm__ volatile("fxsave64 %0" : "=m"(floats));
    if (floats.tags == 0)
        floats.status &= EXCEPTION_FLAGS;
    if (!are_live && floats.tags == 0 && floats.status == 0 && floats.control == X87_CONTROL &&
        floats.sse_control == SSE_CONTROL)
        return 0;
    floats.latest_operation[0] = floats.latest_operation[1] = floats.opcode = 0;
    if (floats.tags == 0)
        memset(floats.x87, 0, sizeof floats.x87);
    if (!are_live)
        memset(floats.sse, 0, sizeof floats.sse);
    return store_put(SHELF_PARTS, &floats, offsetof(struct floats, unused));
}

static void load_floats(blob saved)
{
    static const struct floats fresh = {.control = X87_CONTROL, .sse_control = SSE_CONTROL};
    static struct floats floats;
    if (saved != 0)
        memcpy(&floats, blob_bytes(saved), blob_size(saved));
    __asm__ volatile("fxrstor64 %0" : : "m"(*(saved != 0 ? &floats : &fresh)));
}

static void load_block(user_address block)
{
    if (block != loaded_block)
        write_msr(MSR_FS_BASE, loaded_block = block);
}

static _Noreturn void leave(struct task *task, const struct trap_frame *frame)
{
    if (task->state != TASK_ENDED) {
        task->rbx = frame->rbx;
        task->r12 = frame->r12;
        task->r13 = frame->r13;
        task->r14 = frame->r14;
        task->r15 = frame->r15;
        task->floats =
            save_floats(task->call == SYS_access && (task->arguments[0] & ACCESS_KEEPS_FLOATS));
    }
    __builtin_longjmp(back_to_search, 1);
}

static void hear_call(struct trap_frame *frame)
{
    struct task *task = running;
    silent_since = 0;
    task->rip = frame->rip;
    task->rsp = frame->rsp;
    task->rbp = frame->rbp;
    task->call = frame->rax < SYSTEM_CALL_COUNT ? (int)frame->rax : SYSTEM_CALL_COUNT;
    task->arguments[0] = frame->rdi;
    task->arguments[1] = frame->rsi;
    task->arguments[2] = frame->rdx;
    task->arguments[3] = frame->r10;
    task->arguments[4] = frame->r8;
    frame->rax = calls_hear(task);
    if (task->state != TASK_RUNNING)
        leave(task, frame);
    load_block(task->block);
}

static void hear_exception(struct trap_frame *frame, uintptr_t address)
{
    if (!trap_from_user(frame))
        panic_at(frame, "exception %lu in a proof, at address 0x%lx", frame->vector, address);
    if (frame->vector != VECTOR_PAGE_FAULT || !mappings_fault(address, frame->error))
        step_fail(VERDICT_CRASH);
}

/* `for (;;);` is a jump to itself, or to a `nop` just before it. Returns the jump, or 0. */
static user_address empty_loop_at(user_address rip)
{
    uint8_t code[4];
    if (!mappings_read(rip - 1, code, sizeof code))
        return 0;
    if (memcmp(code + 1, "\xeb\xfe", 2) == 0 || memcmp(code, "\x90\xeb\xfd", 3) == 0)
        return rip;
    return memcmp(code + 1, "\x90\xeb\xfd", 3) == 0 ? rip + 1 : 0;
}

static void patrol(struct trap_frame *frame)
{
    apic_end_interrupt();
    user_address loop = empty_loop_at(frame->rip);
    if (loop != 0) {
        step_idle(running, loop, frame->rsp, frame->rbp);
        leave(running, frame);
    }
    if (silent_since == 0)
        silent_since = clock_hardware();
    if (clock_hardware() - silent_since > LONGEST_RUN)
        proof_decline("stays in {code %d 0x%lx}, where the checker cannot follow it",
                      world.first_id, frame->rip);
}

static void do_nothing(struct trap_frame *frame)
{
    (void)frame;
}

static void stay(void)
{
}

void processor_run(struct task *task)
{
    static struct trap_frame *const frame =
        (struct trap_frame *)(trap_stack + sizeof trap_stack) - 1;
    *frame = (struct trap_frame){.rip = task->rip,
                                 .rsp = task->rsp,
                                 .rbp = task->rbp,
                                 .rbx = task->rbx,
                                 .r12 = task->r12,
                                 .r13 = task->r13,
                                 .r14 = task->r14,
                                 .r15 = task->r15,
                                 .rax = task->result,
                                 .rdi = task->arguments[0], /* for a thread that starts */
                                 .rflags = FLAG_INTERRUPTS,
                                 .cs = USER_CODE,
                                 .ss = USER_DATA};
    running = task;
    load_floats(task->floats);
    load_block(task->block);
    if (__builtin_setjmp(back_to_search) == 0)
        trap_enter_user(frame);
}

static void set_kernel_stack(uintptr_t top)
{
    this_cpu()->kernel_stack = this_cpu()->task_state.kernel_stack = top;
}

void processor_take_over(void)
{
    interrupts_disable();
    usual_handlers = trap_handlers;
    trap_handlers.system_call = hear_call;
    trap_handlers.exception = hear_exception;
    trap_handlers.patrol = patrol;
    trap_handlers.after_interrupt = stay;
    trap_handlers.before_user_mode = do_nothing;
    set_kernel_stack((uintptr_t)trap_stack + sizeof trap_stack);
    write_msr(MSR_FS_BASE, loaded_block = 0);
    mappings_activate();
}

void processor_give_back(void)
{
    trap_handlers = usual_handlers;
    set_kernel_stack(thread_current()->context.stack_top);
    interrupts_restore();
}
