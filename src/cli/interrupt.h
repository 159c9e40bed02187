/* Lets a batch finish the figures in hand after one interrupt, and ends it at once on a second. */
#ifndef RELIEF_CLI_INTERRUPT_H
#define RELIEF_CLI_INTERRUPT_H

#include <stdbool.h>

/* From now on an interrupt is only noted. One that is ignored, as under nohup, stays so. */
void interrupts_defer(void);

bool interrupt_has_come(void);

/* A noted interrupt now ends the program as it would have. */
void interrupts_resume(void);

#endif
