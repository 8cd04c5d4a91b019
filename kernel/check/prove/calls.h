/* The system calls, as a proof makes them: on the world, and not on the kernel. Each has the
 * meaning of the real one. A call that is not here makes the proof decline. */
#pragma once

#include "check/prove/label.h"
#include "check/prove/queues.h"

/* A running task makes a call. It goes on with the result if it is still TASK_RUNNING. */
long calls_hear(struct task *task);

/* A task is ready. Makes or finishes its call, and leaves it TASK_RUNNING if that has a result. */
void calls_resume(struct task *task);

/* Ends a wait that has a deadline. */
void calls_give_up(struct task *task);

/* Whether the task holds one of the library's locks. */
bool calls_are_in_library(const struct task *task);

/* Declines, with the place of the task's call after the reason. */
_Noreturn void calls_decline(struct task *task, const char *reason);

/* Each takes its arguments from the task, and returns a result or NO_RESULT. */
typedef long call_model(struct task *self);

/* accesses.c */
call_model model_access;
bool access_is_choice(struct task *self);
bool access_is_step(const struct task *self);
void accesses_forget(void);
void accesses_settle(struct task *self); /* the access that was announced has been made */
void accesses_on_behalf(struct task *self, user_address start, size_t size, bool writes);

/* locks.c */
call_model model_object_detach, model_semaphore_wait, model_semaphore_signal, model_semaphore_value,
    model_mutex_acquire, model_mutex_release, model_condvar_wait, model_condvar_resume,
    model_condvar_signal, model_rwlock_acquire, model_rwlock_release, model_barrier_wait,
    model_address_wait, model_address_wake;
void rwlock_admit_waiters(user_address rwlock);

/* mechanisms.c */
call_model model_monitor_enter, model_monitor_leave, model_monitor_wait, model_monitor_resume,
    model_monitor_signal, model_set_fill, model_set_wait, model_set_signal, model_set_value,
    model_mailbox_send, model_mailbox_receive;
void mechanisms_detach(location place);
void mechanisms_check_fork(struct task *self);
void mailbox_close_own(int household);

/* lives.c */
call_model model_thread_create, model_thread_exit, model_thread_join, model_fork, model_exit,
    model_wait, model_getppid, model_thread_get_schedule;

/* descriptors.c, pipes.c and memory_calls.c */
call_model model_read, model_write, model_close, model_pipe, model_dup, model_file_info,
    model_shm_open, model_shm_unlink, model_ftruncate, model_mmap, model_munmap;
void descriptors_begin(void);
void descriptors_inherit(void);
void descriptors_end(struct task *self);
struct mapping;
void unmap_whole(struct task *self, const struct mapping *mapping);
bool descriptor_is_console(long number);

/* system_v.c */
call_model model_ipc_get, model_ipc_remove, model_ipc_operate, model_ipc_values, model_ipc_attach,
    model_ipc_detach;
void system_v_undo(struct task *ending);

/* actions.c */
call_model model_signal_get_action, model_signal_set_action, model_signal_ignore;
bool signal_is_ignored(int signal);
