/* Where results go: standard output, or a file that is replaced whole or not at all.
 * Every function here stops the program if it cannot write. */
#ifndef KBP_CLI_OUTPUT_H
#define KBP_CLI_OUTPUT_H

#include "base/text.h"

#include <stdio.h>

typedef struct {
    FILE *file;
    const char *path; /* null for standard output */
} output;

/* A null path or "-" is standard output. Only one file may be open at a time. */
output output_open(const char *path);
void output_write(const output *o, const text *t);
void output_close(const output *o);

/* All three, and frees the text. */
void output_whole(const char *path, text *t);

#endif
