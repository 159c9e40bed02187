/* Text in an encoding that the user names, through iconv. */
#ifndef RELIEF_BASE_RECODE_H
#define RELIEF_BASE_RECODE_H

#include "base/text.h"

/* Replaces the bytes by their UTF-8, with a NUL after it. `name` stands for the file in messages.
 */
void recode_to_utf8(Task *task, const char *name, const char *encoding, Utf8 *bytes);

#endif
