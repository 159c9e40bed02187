/* A batch as the user sees it: messages, a progress bar, a summary, interrupts and --watch. */
#ifndef RELIEF_CLI_PROGRESS_H
#define RELIEF_CLI_PROGRESS_H

#include "relief.h"

/* Prints the batch's errors itself. With `watch` it goes on until it is interrupted. */
ReliefStatus progress_run(Relief *relief, bool watch);

#endif
