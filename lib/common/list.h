/* A doubly linked list whose links are fields of the things listed. All zero bytes are empty. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct list_link {
    struct list_link *next, *previous;
};

struct list {
    struct list_link *first, *last;
};

static inline void *container_at(const void *field, size_t offset)
{
    return field == NULL ? NULL : (char *)field - offset;
}

/* The `type` whose `field` is at `pointer`; NULL for NULL. */
#define container_of(pointer, type, field) ((type *)container_at(pointer, offsetof(type, field)))

#define list_first(list, type, field) container_of((list)->first, type, field)
#define list_next(item, type, field) ((item) ? container_of((item)->field.next, type, field) : NULL)

/* Declares `item` and visits each in turn. The body may remove the item that it is visiting. */
#define list_for_each(item, list, type, field)                                                     \
    for (type * (item) = list_first(list, type, field),                                            \
                *item##_next = list_next(item, type, field);                                       \
         (item) != NULL; (item) = item##_next, item##_next = list_next(item, type, field))

static inline bool list_is_empty(const struct list *list)
{
    return list->first == NULL;
}

/* With `previous` NULL, the link goes first. */
static inline void list_insert_after(struct list *list, struct list_link *previous,
                                     struct list_link *link)
{
    link->previous = previous;
    link->next = previous != NULL ? previous->next : list->first;
    *(link->next != NULL ? &link->next->previous : &list->last) = link;
    *(previous != NULL ? &previous->next : &list->first) = link;
}

static inline void list_append(struct list *list, struct list_link *link)
{
    list_insert_after(list, list->last, link);
}

static inline void list_remove(struct list *list, struct list_link *link)
{
    *(link->previous != NULL ? &link->previous->next : &list->first) = link->next;
    *(link->next != NULL ? &link->next->previous : &list->last) = link->previous;
}

/* Keeps a list sorted, with equals in order of arrival. It searches from both ends at once, so a
 * place near either is found in a few steps however long the list is. */
static inline void list_insert_sorted(struct list *list, struct list_link *link,
                                      bool (*before)(struct list_link *, struct list_link *))
{
    struct list_link *front = list->first, *back = list->last;
    for (; back != NULL && before(link, back); front = front->next, back = back->previous) {
        if (before(link, front)) {
            back = front->previous;
            break;
        }
    }
    list_insert_after(list, back, link);
}
