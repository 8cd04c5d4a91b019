/* Keeps the list of extensions, and calls each in turn. */
#include "proc/extension.h"
#include "arch/atomic.h"

static struct list extensions;

void extension_register(struct extension *extension)
{
    list_append(&extensions, &extension->link);
}

bool extensions_begin_process(struct process *process, struct process *parent)
{
    list_for_each (extension, &extensions, struct extension, link) {
        if (extension->process_begins != NULL && !extension->process_begins(process, parent))
            return false;
    }
    return true;
}

void extensions_exec_process(struct process *process)
{
    list_for_each (extension, &extensions, struct extension, link) {
        if (extension->process_execs != NULL)
            extension->process_execs(process);
    }
}

void extensions_end_process(struct process *process)
{
    list_for_each (extension, &extensions, struct extension, link) {
        if (extension->process_ends != NULL)
            extension->process_ends(process);
    }
}

bool extensions_begin_thread(struct thread *thread)
{
    list_for_each (extension, &extensions, struct extension, link) {
        if (extension->thread_begins != NULL && !extension->thread_begins(thread))
            return false;
    }
    return true;
}

void extensions_end_thread(struct thread *thread)
{
    list_for_each (extension, &extensions, struct extension, link) {
        if (extension->thread_ends != NULL)
            extension->thread_ends(thread);
    }
}

void extensions_reset(void)
{
    list_for_each (extension, &extensions, struct extension, link) {
        if (extension->reset != NULL)
            extension->reset();
    }
}

void extensions_end_run(void)
{
    static bool has_ended;
    if (atomic_test_and_set(&has_ended))
        return;
    list_for_each (extension, &extensions, struct extension, link) {
        if (extension->run_ends != NULL)
            extension->run_ends();
    }
}
