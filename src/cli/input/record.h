/* One row of a table, split into cells. */
#ifndef KBP_CLI_RECORD_H
#define KBP_CLI_RECORD_H

#include "base/text.h"

enum { MAX_COLUMNS = 16384 };

typedef struct {
    size_t text, bytes;
} cell_start;

/* The cells are without their quotes and outer spaces. Starts as {0}. */
typedef struct {
    long line; /* where it starts, from 1 */
    int count, capacity;
    cell_start *starts;
    text cells;
} record;

/* In UTF-8, to be understood. Empty past the end of the row. */
const char *record_cell(const record *r, int column);
/* In the file's own code page, to be passed on. */
const char *record_bytes(const record *r, int column);
int record_filled_cells(const record *r);
void record_free(record *r);

typedef enum { SPLIT_DONE, SPLIT_NEEDS_MORE, SPLIT_OPEN_QUOTE, SPLIT_TOO_WIDE } split_outcome;

typedef struct {
    size_t at;
    long line;
} text_place;

/* Splits the row at `from`, and moves past it if it is whole. A space as the delimiter stands for
 * any run of spaces. `is_all` says that no more text will follow `window`. */
split_outcome record_split(record *r, const char *window, bool is_all, char delimiter,
                           text_place *from);

#endif
