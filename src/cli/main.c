/* The program: a client of relief.h like any other. */
#define _POSIX_C_SOURCE 200809L

#include "arguments.h"
#include "heap.h"
#include "help.h"
#include "progress.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static ReliefStatus print_numbers(Relief *relief) {
    const char *text = NULL;
    const ReliefStatus status = relief_render(relief, &text, NULL);
    if (status == RELIEF_OK) (void)fputs(text, stdout);
    return status;
}

static void print_error(const Invocation *invocation, ReliefStatus status) {
    const char *word = invocation->has_command ? NULL : invocation->first_bare;
    const char *command = word != NULL && status == RELIEF_BAD_INPUT ? command_near(word) : NULL;
    if (command != NULL) {
        (void)fprintf(stderr, "relief: there is no command %s; did you mean relief %s?\n", word,
                      command);
        return;
    }
    (void)fprintf(stderr, "relief: %s\n", relief_message(invocation->relief));
    if (word != NULL && strstr(word, ".relief") != NULL) {
        (void)fprintf(stderr, "relief: to draw a figure file, use relief batch %s\n", word);
    }
}

static ReliefStatus run(const Invocation *invocation) {
    Relief *relief = invocation->relief;
    if (invocation->help) {
        help_print(stdout, invocation->command);
        return RELIEF_OK;
    }
    if (invocation->version) {
        (void)printf("relief %s\n", relief_version());
        return RELIEF_OK;
    }
    if (invocation->command == RELIEF_BATCH) return progress_run(relief, invocation->watch);
    const bool gives_numbers = (invocation->command & (RELIEF_EVAL | RELIEF_INTEGRATE)) != 0;
    const ReliefStatus status = gives_numbers ? print_numbers(relief) : relief_save(relief, NULL);
    for (size_t i = 0; relief_warning(relief, i) != NULL; i++) {
        (void)fprintf(stderr, "relief: warning: %s\n", relief_warning(relief, i));
    }
    if (status != RELIEF_OK) print_error(invocation, status);
    return status;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        help_print_short(stderr);
        return RELIEF_BAD_INPUT;
    }
    void *padding = prepare_heap();
    /* A limit on the size of files then fails the write, and the temporary file is removed. */
    (void)signal(SIGXFSZ, SIG_IGN);
    const Invocation invocation = invocation_read(argv + 1);
    const ReliefStatus status = run(&invocation);
    relief_free(invocation.relief);
    free(padding);
    if (fflush(stdout) != 0 || ferror(stdout) != 0) {
        (void)fprintf(stderr, "relief: cannot write standard output: %s\n", strerror(errno));
        return RELIEF_FAILED;
    }
    return (int)status;
}
