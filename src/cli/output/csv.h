/* Writes CSV: commas, decimal points and line feeds. */
#ifndef KBP_CLI_CSV_H
#define KBP_CLI_CSV_H

#include "base/text.h"

/* Each adds a cell and the comma after it; csv_end_row turns the last comma into a line feed. */

/* Text that a spreadsheet would run as a formula gets an apostrophe in front. */
void csv_text(text *out, const char *string);
/* Digits enough to read back exactly. NaN leaves the cell empty. */
void csv_value(text *out, double value);
void csv_end_row(text *out);

#endif
