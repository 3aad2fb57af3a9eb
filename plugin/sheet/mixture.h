/* The package and the amounts of a call, and values per compound on their way back to the sheet. */
#ifndef KBP_SHEET_MIXTURE_H
#define KBP_SHEET_MIXTURE_H

#include "call.h"

/* Names beside amounts in two columns or two rows, or text like "methane=9, ethane=1". For any
 * other argument has_amounts is false. */
bool read_named_amounts(call *c, int argument, composition *named);
bool has_amounts(const composition *named);
/* Sets the call's amounts; a compound that is not named has none. */
bool take_named_amounts(call *c, const composition *named);

/* Compounds in any form, a description or a description file. */
bool open_package(call *c, int argument);
/* Compounds only. */
bool open_compounds(call *c, int argument);
bool read_amounts(call *c, int argument);
/* Whether the compounds came with amounts, or as one blend. */
bool has_own_amounts(const call *c);
bool take_own_amounts(call *c);

/* The index of the compound that the argument names; ALL_COMPOUNDS if it is omitted. */
enum { ALL_COMPOUNDS = -1 };
bool read_compound(call *c, int argument, int32_t *compound);
/* For values of pure compounds: a plain formula would show the first as if it were the blend's. */
bool refuse_lone_blend(call *c, int32_t compound, const char *advice);
bool compound_text(call *c, int32_t compound, int32_t field, const char **text);

/* The cells that a value per compound takes: blank cells among the names keep their place. */
int place_count(const call *c);
/* Of each place in turn: the compound, or -1 for a blank. `next` starts at zero. */
int compound_at(const call *c, int place, int *next);

/* The cells for N to the power `rank` values. Naming a compound takes one from the rank. */
int value_width(const call *c, int rank, int32_t compound);
void put_values(const call *c, int rank, int32_t compound, const double *values, sheet_cell *cells);

#endif
