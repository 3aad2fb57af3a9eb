/* Reads a table row by row in constant memory, finding its encoding, its delimiter and its header.
 * docs/tables.md has the rules. */
#ifndef KBP_CLI_TABLE_H
#define KBP_CLI_TABLE_H

#include "input/decode.h"
#include "input/number.h"

enum { MAX_ROW_BYTES = 1 << 20, MAX_COLUMNS = 16384, MAX_TITLE_ROWS = 100 };

/* The cells of one row, without their quotes and outer spaces. Starts as {0}. */
typedef struct {
    long line; /* where it starts, from 1 */
    int count, capacity;
    size_t *starts;
    text cells;
} record;

/* Empty past the end of the row. */
const char *record_cell(const record *r, int column);
void record_free(record *r);

/* Whether a cell is a heading that the caller knows. */
typedef bool heading_test(void *context, const char *cell);

typedef struct table table;

/* The header is the row with the most known headings. Returns null on failure. */
table *table_open(byte_source source, heading_test *is_known, void *context, problem *why);
void table_close(table *t);

const record *table_header(const table *t);
bool table_used_code_page(const table *t);

/* The decimal mark that the first rows show in the columns for which `numeric` is true, or else
 * the likely one. Call it before table_next. */
decimal_mark table_decimal_mark(const table *t, const bool *numeric);

/* Skips empty rows and comments. After TABLE_BROKEN nothing more can be read. */
typedef enum { TABLE_ROW, TABLE_END, TABLE_BROKEN } table_step;
table_step table_next(table *t, record *row, problem *why);

/* Refuses a row whose cells may have moved to the right of their headings. `ends_in_numbers` says
 * that the last column must hold a number in every row. */
bool table_row_fits(const table *t, const record *row, bool ends_in_numbers, problem *why);

/* A heading such as "p [bar]", "p (bar)", "p/bar", "p_bar" or "p in bar" as a name and a unit. */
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
