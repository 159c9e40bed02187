/* Checks on messages, and a folder to work in. */
#ifndef TESTS_SUPPORT_SAYS_H
#define TESTS_SUPPORT_SAYS_H

#include "base/task.h"

/* Whether the text holds the part. If not, it prints both. */
bool says(const char *text, const char *part);

/* Makes a new empty folder the current one. */
void enter_scratch_folder(Task *task);

/* The names in a folder, hidden ones too, sorted, with a space after each. */
const char *folder_listing(Task *task, const char *path);

bool same_contents(Task *task, const char *first, const char *second);

#endif
