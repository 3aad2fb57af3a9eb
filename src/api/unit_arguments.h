/* Checks of the arguments that carry text and units. */
#ifndef KBP_UNIT_ARGUMENTS_H
#define KBP_UNIT_ARGUMENTS_H

#include "language/units.h"

static inline int32_t check_text(report *r, const char *argument, const char *text)
{
    if (text == NULL) {
        (void)report_fail(r, KBP_ERROR_ARGUMENT, "%s is null", argument);
        return KBP_ERROR_ARGUMENT;
    }
    return KBP_OK;
}

/* KBP_UNIT_NONE passes. */
static inline int32_t check_unit(report *r, const char *argument, int32_t code, int32_t dimension)
{
    return code == KBP_UNIT_NONE ||
                   (code > 0 && code < unit_count && unit_table[code].dimension == dimension)
               ? KBP_OK
               : report_fail(r, KBP_ERROR_ARGUMENT, "%s has %d, which is no unit of dimension %d",
                             argument, code, dimension);
}

#endif
