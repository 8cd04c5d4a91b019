/* Touching shared memory beyond its size is a bus error, and the report says how to give it one. */
// status: 135
// report: bus error: a write to address 0x\w+, which is past the end .* ftruncate
// report: in main \(segment_too_small\.c:15\)
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

int main(void)
{
    int segment = shm_open("/small", O_CREAT | O_RDWR, 0600);
    char *bytes = mmap(NULL, 8192, PROT_READ | PROT_WRITE, MAP_SHARED, segment, 0);
    ftruncate(segment, 1);
    bytes[4095] = 1;
    bytes[4096] = 1;
}
