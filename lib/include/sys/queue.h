/* BSD's linked lists, as macros. An item holds its own links, in the member that `link` names.
 *
 * SLIST and STAILQ link forwards only; LIST and TAILQ can remove any item at once. STAILQ and TAILQ
 * also know their end.
 */
#pragma once

#include <stddef.h>

/* clang-format off */

#define SLIST_HEAD(name, type) struct name { struct type *slh_first; }
#define SLIST_HEAD_INITIALIZER(head) {NULL}
#define SLIST_ENTRY(type) struct { struct type *sle_next; }
#define SLIST_FIRST(head) ((head)->slh_first)
#define SLIST_EMPTY(head) ((head)->slh_first == NULL)
#define SLIST_NEXT(item, link) ((item)->link.sle_next)
#define SLIST_FOREACH(item, head, link) \
    for ((item) = (head)->slh_first; (item); (item) = (item)->link.sle_next)
#define SLIST_INIT(head) ((void)((head)->slh_first = NULL))
#define __SLIST_PUT(place, item, link) \
    do { \
        __typeof__(place) __place = (place); \
        (item)->link.sle_next = *__place; \
        *__place = (item); \
    } while (0)
#define SLIST_INSERT_HEAD(head, item, link) __SLIST_PUT(&(head)->slh_first, item, link)
#define SLIST_INSERT_AFTER(other, item, link) __SLIST_PUT(&(other)->link.sle_next, item, link)
#define SLIST_REMOVE(head, item, type, link) \
    do { \
        struct type **__place = &(head)->slh_first; \
        while (*__place != (item)) \
            __place = &(*__place)->link.sle_next; \
        *__place = (*__place)->link.sle_next; \
    } while (0)
#define SLIST_REMOVE_HEAD(head, link) \
    do { \
        (head)->slh_first = (head)->slh_first->link.sle_next; \
    } while (0)

#define STAILQ_HEAD(name, type) struct name { struct type *stqh_first, **stqh_last; }
#define STAILQ_HEAD_INITIALIZER(head) {NULL, &(head).stqh_first}
#define STAILQ_ENTRY(type) struct { struct type *stqe_next; }
#define STAILQ_FIRST(head) ((head)->stqh_first)
#define STAILQ_EMPTY(head) ((head)->stqh_first == NULL)
#define STAILQ_NEXT(item, link) ((item)->link.stqe_next)
#define STAILQ_FOREACH(item, head, link) \
    for ((item) = (head)->stqh_first; (item); (item) = (item)->link.stqe_next)
#define STAILQ_INIT(head) ((void)(*((head)->stqh_last = &(head)->stqh_first) = NULL))
#define __STAILQ_PUT(head, place, item, link) \
    do { \
        __typeof__(place) __place = (place); \
        (item)->link.stqe_next = *__place; \
        if (!*__place) \
            (head)->stqh_last = &(item)->link.stqe_next; \
        *__place = (item); \
    } while (0)
#define STAILQ_INSERT_HEAD(head, item, link) __STAILQ_PUT(head, &(head)->stqh_first, item, link)
#define STAILQ_INSERT_TAIL(head, item, link) __STAILQ_PUT(head, (head)->stqh_last, item, link)
#define STAILQ_INSERT_AFTER(head, other, item, link) \
    __STAILQ_PUT(head, &(other)->link.stqe_next, item, link)
#define STAILQ_REMOVE(head, item, type, link) \
    do { \
        struct type **__place = &(head)->stqh_first; \
        while (*__place != (item)) \
            __place = &(*__place)->link.stqe_next; \
        *__place = (*__place)->link.stqe_next; \
        if (!*__place) \
            (head)->stqh_last = __place; \
    } while (0)
#define STAILQ_REMOVE_HEAD(head, link) \
    do { \
        (head)->stqh_first = (head)->stqh_first->link.stqe_next; \
        if (!(head)->stqh_first) \
            (head)->stqh_last = &(head)->stqh_first; \
    } while (0)

#define LIST_HEAD(name, type) struct name { struct type *lh_first; }
#define LIST_HEAD_INITIALIZER(head) {NULL}
#define LIST_ENTRY(type) struct { struct type *le_next, **le_prev; }
#define LIST_FIRST(head) ((head)->lh_first)
#define LIST_EMPTY(head) ((head)->lh_first == NULL)
#define LIST_NEXT(item, link) ((item)->link.le_next)
#define LIST_FOREACH(item, head, link) \
    for ((item) = (head)->lh_first; (item); (item) = (item)->link.le_next)
#define LIST_INIT(head) ((void)((head)->lh_first = NULL))
#define __LIST_PUT(place, item, link) \
    do { \
        __typeof__(place) __place = (place); \
        (item)->link.le_next = *__place; \
        if (*__place) \
            (*__place)->link.le_prev = &(item)->link.le_next; \
        (item)->link.le_prev = __place; \
        *__place = (item); \
    } while (0)
#define LIST_INSERT_HEAD(head, item, link) __LIST_PUT(&(head)->lh_first, item, link)
#define LIST_INSERT_AFTER(other, item, link) __LIST_PUT(&(other)->link.le_next, item, link)
#define LIST_INSERT_BEFORE(other, item, link) \
    do { \
        (item)->link.le_next = (other); \
        (item)->link.le_prev = (other)->link.le_prev; \
        (other)->link.le_prev = &(item)->link.le_next; \
        *(item)->link.le_prev = (item); \
    } while (0)
#define LIST_REMOVE(item, link) \
    do { \
        __typeof__(item) __item = (item); \
        if (__item->link.le_next) \
            __item->link.le_next->link.le_prev = __item->link.le_prev; \
        *__item->link.le_prev = __item->link.le_next; \
    } while (0)

#define TAILQ_HEAD(name, type) struct name { struct type *tqh_first, **tqh_last; }
#define TAILQ_HEAD_INITIALIZER(head) {NULL, &(head).tqh_first}
#define TAILQ_ENTRY(type) struct { struct type *tqe_next, **tqe_prev; }
#define TAILQ_FIRST(head) ((head)->tqh_first)
#define TAILQ_EMPTY(head) ((head)->tqh_first == NULL)
#define TAILQ_NEXT(item, link) ((item)->link.tqe_next)
#define TAILQ_FOREACH(item, head, link) \
    for ((item) = (head)->tqh_first; (item); (item) = (item)->link.tqe_next)
#define TAILQ_INIT(head) ((void)(*((head)->tqh_last = &(head)->tqh_first) = NULL))
#define __TAILQ_PUT(head, place, item, link) \
    do { \
        __typeof__(place) __place = (place); \
        (item)->link.tqe_next = *__place; \
        if (*__place) \
            (*__place)->link.tqe_prev = &(item)->link.tqe_next; \
        else \
            (head)->tqh_last = &(item)->link.tqe_next; \
        (item)->link.tqe_prev = __place; \
        *__place = (item); \
    } while (0)
#define TAILQ_INSERT_HEAD(head, item, link) __TAILQ_PUT(head, &(head)->tqh_first, item, link)
#define TAILQ_INSERT_TAIL(head, item, link) __TAILQ_PUT(head, (head)->tqh_last, item, link)
#define TAILQ_INSERT_AFTER(head, other, item, link) \
    __TAILQ_PUT(head, &(other)->link.tqe_next, item, link)
#define TAILQ_INSERT_BEFORE(other, item, link) \
    do { \
        (item)->link.tqe_next = (other); \
        (item)->link.tqe_prev = (other)->link.tqe_prev; \
        (other)->link.tqe_prev = &(item)->link.tqe_next; \
        *(item)->link.tqe_prev = (item); \
    } while (0)
#define TAILQ_REMOVE(head, item, link) \
    do { \
        __typeof__(item) __item = (item); \
        if (__item->link.tqe_next) \
            __item->link.tqe_next->link.tqe_prev = __item->link.tqe_prev; \
        else \
            (head)->tqh_last = __item->link.tqe_prev; \
        *__item->link.tqe_prev = __item->link.tqe_next; \
    } while (0)

/* A head and an item's links have one shape, so either can be read as the other. */
#define TAILQ_LAST(head, name) (*((struct name *)(head)->tqh_last)->tqh_last)
#define TAILQ_PREV(item, name, link) (*((struct name *)(item)->link.tqe_prev)->tqh_last)
#define TAILQ_FOREACH_REVERSE(item, head, name, link) \
    for ((item) = TAILQ_LAST(head, name); (item); (item) = TAILQ_PREV(item, name, link))

/* clang-format on */
