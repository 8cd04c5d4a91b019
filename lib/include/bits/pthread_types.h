/* The types behind <pthread.h>, <semaphore.h> and the other <baton/...> headers.
 *
 * Programs include those headers instead. Members that start with two underscores are the
 * library's and may change.
 */
#pragma once

/* The start of every object that a thread can sleep on. The kernel knows it by its address. */
struct __attribute__((aligned(8))) __baton_object {
    unsigned __state;
    unsigned __setting;
    unsigned __taker;
    unsigned __site;
};

/* An object ends in a mark that says how it was set up. Under the checker's rules of format 1 those
 * bytes are padding, as a member more would give an initializer more steps. */
#if defined __SANITIZE_THREAD__
#define __BATON_HAS_HOOKS
#elif defined __has_feature
#if __has_feature(thread_sanitizer)
#define __BATON_HAS_HOOKS
#endif
#endif
#if defined __BATON_HAS_HOOKS && !defined __BATON_HAS_GUARDS
#define __BATON_MARK
#define __BATON_PRIVATE
#else
#define __BATON_MARK unsigned __mark;
#define __BATON_PRIVATE 0x50726976
#endif

typedef unsigned long pthread_t;
typedef unsigned pthread_key_t;
typedef int pthread_once_t;
typedef volatile int pthread_spinlock_t;

typedef struct {
    void *__stack;
    unsigned long __stack_size;
    unsigned long __guard_size;
    int __detach_state;
    int __inherit;
    int __policy;
    int __priority;
    unsigned __affinity;
} pthread_attr_t;

typedef struct {
    struct __baton_object __object;
    unsigned __relocks;
    int __health;
    int __ceiling;
    __BATON_MARK
} pthread_mutex_t;

typedef struct {
    unsigned char __type;
    unsigned char __protocol;
    unsigned char __ceiling;
    unsigned char __shared : 1;
    unsigned char __robust : 1;
} pthread_mutexattr_t;

typedef struct {
    struct __baton_object __object;
    int __destroyed;
    __BATON_MARK
} pthread_cond_t;

typedef struct {
    short __clock;
    short __shared;
} pthread_condattr_t;

typedef struct {
    struct __baton_object __object;
    int __destroyed;
    __BATON_MARK
} pthread_rwlock_t;

typedef struct {
    int __policy;
    int __shared;
} pthread_rwlockattr_t;

typedef struct {
    struct __baton_object __object;
} pthread_barrier_t;

typedef struct {
    int __shared;
} pthread_barrierattr_t;
