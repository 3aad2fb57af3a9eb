/* A table that the command line names. */
#ifndef KBP_CLI_TABLE_FILE_H
#define KBP_CLI_TABLE_FILE_H

#include "input/table.h"

typedef struct {
    const char *path; /* "-" is standard input */
    const char *name; /* for messages */
    FILE *file;
    table *table;
} table_file;

/* Opens `path`, unless it is open. Stops if it cannot. */
void table_file_open(table_file *f);

#endif
