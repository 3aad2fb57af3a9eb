/* A heading such as "p [bar]", "p (bar)", "p/bar", "p_bar" or "p in bar" as a name and a unit. */
#ifndef KBP_CLI_HEADING_SPLIT_H
#define KBP_CLI_HEADING_SPLIT_H

#include "base/text.h"

enum { HEADING_SIZE = 256 };
typedef struct {
    char name[HEADING_SIZE], unit[HEADING_SIZE];
    bool bracketed; /* what follows the name can only be meant as a unit */
    size_t position;
} heading_split;

/* Gives each way to split `heading` in turn, the longest name first, which is all of it.
 * `split` starts as {0}. */
bool heading_next_split(const char *heading, heading_split *split);

#endif
