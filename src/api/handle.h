/* What is behind a Relief handle. */
#ifndef RELIEF_API_HANDLE_H
#define RELIEF_API_HANDLE_H

#include "figure/settings.h"

struct Relief {
    ReliefCommand command;
    Task kept; /* holds the settings, and the failure that lasts */
    Settings settings;
    bool has_bare_argument;
    ReliefListener listener;
    void *listener_context;
    Task call; /* holds the results of the last call */
    const char *report;
    bool stopping; /* a callback of this call has asked to end it */
};

/* Drops the last call's results, and runs `body` in the task of a new one. Rejects the call,
 * by its name, unless the handle's command is one of `commands`. */
ReliefStatus handle_call(Relief *relief, const char *name, unsigned commands,
                         void (*body)(Task *task, Relief *relief, void *context), void *context);

/* The same callback, but it fails the handle's call if it has called relief_stop. */
Callback handle_stoppable(Task *task, Relief *relief, Callback callback);

#endif
