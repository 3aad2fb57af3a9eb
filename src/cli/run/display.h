/* --units, for the numbers that are not among the library's named outputs. */
#ifndef KBP_CLI_DISPLAY_H
#define KBP_CLI_DISPLAY_H

#include "output/sheet.h"
#include "run/session.h"

/* `to` is KBP_UNIT_NONE for a quantity that stays as it is. */
typedef struct {
    int32_t from, to;
} conversion;

/* For the quantity `name` in `si_unit`. A molar one becomes one by mass only if `by_mass`. */
conversion conversion_chosen(const session *s, const char *name, const char *si_unit, bool by_mass);
/* To the unit that the user wrote after the name; stops if that is wrong. */
conversion conversion_named(const session *s, const char *name, const char *si_unit, bool by_mass,
                            const char *unit_name);

/* `amounts` gives the molar mass where one is needed, and may be null. NaN stays NaN. */
double converted(conversion c, double value, kbp_workspace *workspace, const double *amounts,
                 int count);

/* The unit for compositions without a state, such as wt%; KBP_UNIT_NONE for mole fractions. */
int32_t share_unit(const session *s);

/* Converts a whole column. `amounts_at` gives the amounts of a row, or is null. */
typedef const double *row_amounts(const void *context, int row);
void convert_column(sheet *sh, int column_index, const session *s, row_amounts *amounts_at,
                    const void *context);

#endif
