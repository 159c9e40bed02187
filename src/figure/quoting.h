/* The spaces and quotes around a value as people write it. */
#ifndef RELIEF_FIGURE_QUOTING_H
#define RELIEF_FIGURE_QUOTING_H

/* Cuts spaces of any kind from both ends, in place. */
char *trimmed(char *text);

/* Cuts off a pair of quotes, in place, if they hold the whole text and nothing closes them
 * earlier. Otherwise returns the very text. */
char *unquoted(char *text);

/* The end of the quotation that starts here, or NULL if none does. */
const char *quotation_end(const char *text);

#endif
