/* Lays out a new program's stack. From the top down: the environment's pointers, argv, their
 * strings, struct program_start. */
#include "proc/image.h"
#include "base/archive.h"
#include "base/event.h"
#include "proc/elf.h"
#include <errno.h>
#include <string.h>
#include <sys/mman.h>

/* Half way up a page, so that a short program's arguments and stack share that page. The
 * spare half at the top is for the environment, so a usual one takes no room from arguments. */
#define ARGUMENTS (USER_TOP - ARGUMENT_LIMIT - PAGE_SIZE / 2)

long image_load(struct image *image, const char *program)
{
    const char *slash = strrchr(program, '/');
    const char *name = slash != NULL ? slash + 1 : program;
    struct member file;
    *image = (struct image){.arguments_end = ARGUMENTS};
    if (!archive_find("bin/", name, &file) || name[0] == '\0')
        return -ENOENT;
    strlcpy(image->program, name, sizeof image->program);
    if ((image->space = address_space_create()) == NULL)
        return -ENOMEM;

    size_t size = MAIN_STACK_SIZE + ARGUMENT_LIMIT + PAGE_SIZE;
    long result = address_space_reserve(image->space, USER_TOP - size, size, PROT_READ | PROT_WRITE,
                                        REGION_STACK);
    return result < 0 ? result : elf_load(image->space, file.data, file.size, &image->entry);
}

static long put(struct image *image, user_address to, const void *from, size_t size)
{
    if (to + size > USER_TOP)
        return -E2BIG;
    for (size_t i = 0; i < size; i++) {
        if (address_space_peek(image->space, to + i) == NULL &&
            address_space_insert(image->space, to + i, NULL) == NULL)
            return -ENOMEM;
        *(char *)address_space_peek(image->space, to + i) = ((const char *)from)[i];
    }
    return 0;
}

long image_add_arguments(struct image *image, const char *bytes, size_t size)
{
    image->arguments_end += size;
    return put(image, image->arguments_end - size, bytes, size);
}

/* Puts at `*list` a pointer to each string from `string` to `end`, and then a null one. Moves
 * `*list` past them, and returns how many strings there were. */
static long put_list(struct image *image, user_address *list, user_address string, user_address end)
{
    for (long count = 0;; count++) {
        user_address pointer = string < end ? string : 0;
        long result = put(image, *list, &pointer, sizeof pointer);
        *list += sizeof pointer;
        if (result < 0 || pointer == 0)
            return result < 0 ? result : count;
        while (string < end && *(const char *)address_space_peek(image->space, string++) != '\0')
            ;
    }
}

long image_finish(struct image *image, int thread_id)
{
    user_address list = (image->arguments_end + 7) & ~7ul;
    user_address environment = image->arguments_end - image->environment_size;
    struct program_start start = {.argv = (char **)list,
                                  .thread_id = thread_id,
                                  .cpu_count = cpu_count,
                                  .watched = event_has_listeners()};
    long result = start.argc = (int)put_list(image, &list, ARGUMENTS, environment);
    if (list - image->environment_size > ARGUMENTS + ARGUMENT_LIMIT)
        return -E2BIG;
    if (result >= 0 && image->environment_size > 0) /* or the stack's zeros make an empty list */
        result = put_list(image, &list, environment, image->arguments_end);
    image->start_block = ARGUMENTS - sizeof start;
    return result < 0 ? result : put(image, image->start_block, &start, sizeof start);
}
