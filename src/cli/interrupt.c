#define _POSIX_C_SOURCE 200809L

#include "interrupt.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <unistd.h>

static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP};

/* The signal that has come, or 0. Any thread may take it. */
static atomic_int noted; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static void handle_with(void (*handler)(int number)) {
    struct sigaction wanted = {.sa_flags = SA_RESTART};
    wanted.sa_handler = handler;
    sigemptyset(&wanted.sa_mask);
    for (size_t i = 0; i < sizeof interrupts / sizeof interrupts[0]; i++) {
        struct sigaction old;
        if (sigaction(interrupts[i], NULL, &old) != 0 || old.sa_handler == SIG_IGN) continue;
        (void)sigaction(interrupts[i], &wanted, NULL);
    }
}

static void note(int number) {
    static const char advice[] =
        "\nrelief: finishing the figures in hand; Ctrl-C again ends at once\n";
    const int error = errno;
    atomic_store(&noted, number);
    handle_with(SIG_DFL);
    const bool told = number == SIGINT && write(STDERR_FILENO, advice, sizeof advice - 1) > 0;
    (void)told;
    errno = error;
}

void interrupts_defer(void) {
    handle_with(note);
}

bool interrupt_has_come(void) {
    return atomic_load(&noted) != 0;
}

void interrupts_resume(void) {
    handle_with(SIG_DFL);
    if (interrupt_has_come()) (void)raise(atomic_load(&noted));
}
