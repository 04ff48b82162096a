#include "src/cli/interrupt.h"

#include "base/error.h"
#include "base/vec.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

// Seconds. A command that has not cleared up by then is stuck, and the alarm ends it.
static const unsigned GRACE = 5;

static atomic_int pending; // any thread may ask

static void note(int number)
{
    if (!pending)
        alarm(GRACE);
    pending = number;
}

void pn_interrupt_defer(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = note};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < PN_COUNT(numbers); i++) {
        // What nohup or the shell set us to ignore stays ignored.
        struct sigaction before;
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
    }
}

bool pn_interrupted(pn_error *error)
{
    return pending && !pn_fail(error, "interrupted");
}

void pn_interrupt_deliver(void)
{
    if (pending) {
        signal(pending, SIG_DFL);
        raise(pending);
    }
}
