/* Copies a message into the kernel and out again. The heap's blocks are a page at most. */
#include "mem/quota.h"
#include "mem/user_memory.h"
#include "unix/ipc/message_queue.h"

static size_t piece_size(size_t size, size_t piece)
{
    size_t rest = size > piece * PAGE_SIZE ? size - piece * PAGE_SIZE : 0;
    return rest < PAGE_SIZE ? rest : PAGE_SIZE;
}

long parcel_from_user(user_address buffer, size_t size, struct parcel **made)
{
    struct parcel *parcel = quota_allocate(sizeof *parcel);
    if (parcel == NULL)
        return -ENOMEM;
    parcel->size = size;
    for (size_t i = 0; piece_size(size, i) > 0; i++) {
        char *piece = parcel->pieces[i] = quota_allocate(piece_size(size, i));
        if (piece == NULL || !copy_from_user(piece, buffer + i * PAGE_SIZE, piece_size(size, i))) {
            parcel_free(parcel);
            return piece == NULL ? -ENOMEM : -EFAULT;
        }
    }
    *made = parcel;
    return 0;
}

bool parcel_to_user(const struct parcel *parcel, user_address buffer, size_t size)
{
    for (size_t i = 0; piece_size(size, i) > 0; i++) {
        if (!copy_to_user(buffer + i * PAGE_SIZE, parcel->pieces[i], piece_size(size, i)))
            return false;
    }
    return true;
}

void parcel_free(struct parcel *parcel)
{
    for (size_t i = 0; i < PARCEL_PIECES; i++)
        quota_free(parcel->pieces[i], piece_size(parcel->size, i));
    quota_free(parcel, sizeof *parcel);
}
