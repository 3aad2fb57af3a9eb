/* One line of progress on standard error, if that is a terminal and the work takes a while. */
#ifndef KBP_CLI_PROGRESS_H
#define KBP_CLI_PROGRESS_H

#include <stdbool.h>

typedef struct {
    const char *things; /* what is counted, as in "rows" */
    bool enabled, shown;
    double started, next_time;
} progress;

progress progress_start(const char *things);
/* `total` is 0 if it is not known. */
void progress_update(progress *p, long done, long total);
/* Wipes the line, before other text goes to the terminal and at the end. */
void progress_clear(progress *p);

#endif
