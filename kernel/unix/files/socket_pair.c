/* A socket pair is two bounded buffers, one each way, between processes that inherit its ends. */
#include "arch/atomic.h"
#include "mem/heap.h"
#include "proc/calls.h"
#include "proc/pipe.h"
#include "sched/wait_error.h"
#include "sync/condvar.h"
#include "unix/files/node.h"
#include <signal.h>
#include <sys/socket.h>

/* The least charge bounds the number of packets. A packet must fit one block of the heap. */
enum { CAPACITY = PIPE_CAPACITY, LEAST_CHARGE = 256, PACKET_SIZE = 4000 };

struct packet {
    struct list_link link;
    size_t size, taken;
    bool ends_message;
    char bytes[];
};

/* One end, with what was sent to it. Guarded by files_lock. */
struct socket {
    struct socket *peer; /* NULL once that is closed */
    int type;
    uintptr_t key, peer_key;
    struct list packets;
    size_t charged;
    bool stops_receiving, stops_sending;
    struct condvar has_data, peer_has_room;
};

static size_t charge_for(size_t size)
{
    return size > LEAST_CHARGE ? size : LEAST_CHARGE;
}

static struct packet *oldest(struct socket *socket)
{
    return list_first(&socket->packets, struct packet, link);
}

static void drop(struct socket *socket, struct packet *packet)
{
    socket->charged -= charge_for(packet->size);
    list_remove(&socket->packets, &packet->link);
    heap_free(packet);
}

static void announce(struct socket *socket)
{
    if (socket != NULL) {
        condvar_broadcast(&socket->has_data);
        condvar_broadcast(&socket->peer_has_room);
        file_announce_change();
    }
}

static long send_error(const struct socket *socket)
{
    if (socket->stops_sending)
        return -EPIPE;
    return socket->peer == NULL ? -ECONNREFUSED : socket->peer->stops_receiving ? -EPIPE : 0;
}

/* Appends all of the message, or none. */
static long append_message(struct socket *to, user_address buffer, size_t size)
{
    const struct list_link *last_before = to->packets.last;
    long error;
    size_t done = 0;
    do {
        size_t count = size - done < PACKET_SIZE ? size - done : PACKET_SIZE;
        struct packet *packet = heap_allocate(sizeof *packet + count);
        error = packet == NULL ? -ENOMEM : 0;
        if (packet != NULL) {
            packet->size = count;
            packet->ends_message = to->type != SOCK_STREAM && done + count == size;
            list_append(&to->packets, &packet->link);
            to->charged += charge_for(count);
            if (count > 0 && !copy_from_user(packet->bytes, buffer + done, count))
                error = -EFAULT;
        }
        done += count;
    } while (error == 0 && done < size);
    while (error < 0 && to->packets.last != last_before)
        drop(to, container_of(to->packets.last, struct packet, link));
    announce(to);
    return error < 0 ? error : (long)size;
}

static long send_message(struct socket *socket, user_address buffer, size_t size,
                         struct wait_limit limit)
{
    while (send_error(socket) == 0 && socket->peer->charged + charge_for(size) > CAPACITY) {
        enum wait_result waited = condvar_wait(&socket->peer_has_room, &files_lock, limit);
        if (waited != WAIT_OK)
            return wait_error(waited);
    }
    return send_error(socket) < 0 ? send_error(socket) : append_message(socket->peer, buffer, size);
}

static long send_all(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    struct socket *socket = file->private;
    bool is_stream = socket->type == SOCK_STREAM;
    if (is_stream ? size == 0 : size > CAPACITY)
        return is_stream ? 0 : -EMSGSIZE;
    use_name(socket->key, "a socket");
    use_release(socket->peer_key);
    mutex_acquire(&files_lock, WAIT_FOREVER);
    size_t done = 0;
    long result;
    do {
        size_t piece = is_stream && size - done > PACKET_SIZE ? PACKET_SIZE : size - done;
        result = send_message(socket, buffer + done, piece, limit);
    } while (result > 0 && (done += result) < size);
    mutex_release(&files_lock);
    return done > 0 ? (long)done : result;
}

/* A stream gives all that fits. The other types give one message, and lose what does not fit. */
static long take(struct socket *socket, user_address buffer, size_t size, bool peeks)
{
    size_t done = 0;
    list_for_each (packet, &socket->packets, struct packet, link) {
        size_t left = packet->size - packet->taken, count = left < size - done ? left : size - done;
        if (count > 0 && !copy_to_user(buffer + done, packet->bytes + packet->taken, count))
            return done > 0 ? (long)done : -EFAULT;
        done += count;
        packet->taken += peeks ? 0 : count;
        if (packet->ends_message || done == size)
            break;
    }
    return (long)done;
}

static void drop_taken(struct socket *socket)
{
    list_for_each (packet, &socket->packets, struct packet, link) {
        if (socket->type == SOCK_STREAM && packet->taken < packet->size)
            break;
        bool is_last = packet->ends_message;
        drop(socket, packet);
        if (is_last)
            break;
    }
    announce(socket->peer);
}

static long receive(struct socket *socket, user_address buffer, size_t size, bool peeks,
                    struct wait_limit limit)
{
    enum wait_result waited = WAIT_OK;
    use_name(socket->key, "a socket");
    mutex_acquire(&files_lock, WAIT_FOREVER);
    while (waited == WAIT_OK && oldest(socket) == NULL && !socket->stops_receiving)
        waited = condvar_wait(&socket->has_data, &files_lock, limit);
    long result = waited == WAIT_OK ? take(socket, buffer, size, peeks) : wait_error(waited);
    if (result >= 0 && !peeks)
        drop_taken(socket);
    mutex_release(&files_lock);
    if (result >= 0)
        use_acquire(socket->key);
    return result;
}

static long read_end(struct file *file, user_address buffer, size_t size, struct wait_limit limit)
{
    return receive(file->private, buffer, size, false, limit);
}

static int end_ready(struct file *file)
{
    struct socket *socket = file->private;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    int events = oldest(socket) != NULL || socket->stops_receiving ? POLLIN : 0;
    if (send_error(socket) < 0 || socket->peer->charged <= CAPACITY - PACKET_SIZE)
        events |= POLLOUT;
    if (socket->stops_receiving && socket->stops_sending)
        events |= POLLHUP;
    mutex_release(&files_lock);
    if (events & POLLIN)
        use_acquire(socket->key);
    return events;
}

static void end_status(struct file *file, struct stat *status)
{
    (void)file;
    status->st_mode = S_IFSOCK | S_IRWXU | S_IRWXG | S_IRWXO;
}

static void descriptor_closes(struct file *file)
{
    use_release(((struct socket *)file->private)->peer_key);
}

/* Datagrams have no connection, so their peer is not told. */
static void shut(struct socket *socket, int how)
{
    socket->stops_receiving |= how != SHUT_WR;
    socket->stops_sending |= how != SHUT_RD;
    if (socket->peer != NULL && socket->type != SOCK_DGRAM) {
        socket->peer->stops_sending |= how != SHUT_WR;
        socket->peer->stops_receiving |= how != SHUT_RD;
    }
    announce(socket);
    announce(socket->peer);
}

static void close_end(struct file *file)
{
    struct socket *socket = file->private;
    mutex_acquire(&files_lock, WAIT_FOREVER);
    shut(socket, SHUT_RDWR);
    if (socket->peer != NULL)
        socket->peer->peer = NULL;
    while (oldest(socket) != NULL)
        drop(socket, oldest(socket));
    mutex_release(&files_lock);
    heap_free(socket);
}

static const struct file_operations operations = {.read = read_end,
                                                  .write = send_all,
                                                  .ready = end_ready,
                                                  .status = end_status,
                                                  .descriptor_closes = descriptor_closes,
                                                  .close = close_end};

static struct file *create_end(int type, int flags)
{
    struct socket *socket = heap_allocate(sizeof *socket);
    if (socket == NULL)
        return NULL;
    *socket = (struct socket){.type = type, .key = use_new_key(1)};
    condvar_init(&socket->has_data, "data in a socket");
    condvar_init(&socket->peer_has_room, "room in a socket");
    struct file *file = file_create((struct file){.kind = FILE_OTHER,
                                                  .readable = true,
                                                  .writable = true,
                                                  .private = socket,
                                                  .operations = &operations,
                                                  .flags = flags & O_NONBLOCK});
    if (file == NULL)
        heap_free(socket);
    return file;
}

long sys_socket_pair(user_address descriptors, int type, int flags)
{
    if ((type != SOCK_STREAM && type != SOCK_DGRAM && type != SOCK_SEQPACKET) ||
        (flags & ~(O_NONBLOCK | O_CLOEXEC)))
        return -EINVAL;
    struct file *ends[2] = {create_end(type, flags), create_end(type, flags)};
    if (ends[0] == NULL || ends[1] == NULL) {
        file_release(ends[0]);
        file_release(ends[1]);
        return -ENFILE;
    }
    for (int i = 0; i < 2; i++) {
        struct socket *socket = ends[i]->private;
        socket->peer = ends[1 - i]->private;
        socket->peer_key = socket->peer->key;
    }
    struct descriptors *table = &process_current()->descriptors;
    int numbers[2];
    for (int i = 0; i < 2; i++)
        numbers[i] = (int)descriptor_add(table, 0, ends[i], flags & O_CLOEXEC);
    long result = numbers[0] < 0 || numbers[1] < 0
                      ? -EMFILE
                      : give_to_user(descriptors, numbers, sizeof numbers);
    for (int i = 0; i < 2 && result < 0; i++)
        descriptor_close(table, numbers[i]);
    return result;
}

/* On success the caller has a reference. */
static long get_end(int descriptor, struct file **file)
{
    *file = descriptor_get(&process_current()->descriptors, descriptor);
    if (*file == NULL)
        return -EBADF;
    if ((*file)->operations == &operations)
        return 0;
    file_release(*file);
    return -ENOTSOCK;
}

static long transfer(bool sends, int descriptor, user_address buffer, size_t size, int flags)
{
    struct wait_limit limit;
    struct file *file;
    if (!cancellation_point(DEADLINE_NEVER, &limit))
        return -ECANCELED;
    long result = size < USER_TOP ? get_end(descriptor, &file) : -EFAULT;
    if (result < 0)
        return result;
    if ((flags & MSG_DONTWAIT) || (atomic_load(&file->flags) & O_NONBLOCK))
        limit = NO_WAIT;
    result = sends ? send_all(file, buffer, size, limit)
                   : receive(file->private, buffer, size, flags & MSG_PEEK, limit);
    file_release(file);
    return result == -ETIMEDOUT ? -EAGAIN : result;
}

long sys_socket_send(int descriptor, user_address buffer, size_t size, int flags)
{
    long result = transfer(true, descriptor, buffer, size, flags);
    if (result == -EPIPE && !(flags & MSG_NOSIGNAL))
        process_signal(thread_current()->pid, SIGPIPE);
    return result;
}

long sys_socket_receive(int descriptor, user_address buffer, size_t size, int flags)
{
    return transfer(false, descriptor, buffer, size, flags);
}

long sys_socket_shutdown(int descriptor, int how)
{
    struct file *file;
    long result = how >= SHUT_RD && how <= SHUT_RDWR ? get_end(descriptor, &file) : -EINVAL;
    if (result < 0)
        return result;
    descriptor_closes(file);
    mutex_acquire(&files_lock, WAIT_FOREVER);
    shut(file->private, how);
    mutex_release(&files_lock);
    file_release(file);
    return 0;
}

long sys_socket_type(int descriptor)
{
    struct file *file;
    long result = get_end(descriptor, &file);
    if (result == 0) {
        result = ((struct socket *)file->private)->type;
        file_release(file);
    }
    return result;
}
