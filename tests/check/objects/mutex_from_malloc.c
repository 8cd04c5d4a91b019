// verdict: misuse
// report: not been initialized. Call pthread_mutex_init
// The block holds zeros only because it is new.
#include "../threads.h"

int main(void)
{
    struct {
        int balance;
        pthread_mutex_t lock;
    } *account = malloc(sizeof *account);
    account->balance = 0;
    pthread_mutex_lock(&account->lock);
}