/* Numbers as people and spreadsheets write them: 1.5, 1,5, 1 234,5, 1,234.5, 1.0D5. */
#ifndef KBP_CLI_NUMBER_H
#define KBP_CLI_NUMBER_H

#include "base/text.h"

/* How to read 1.234 and 1,234, whose mark may be decimal or may group thousands. Every other form
 * speaks for itself. */
typedef enum {
    DECIMAL_UNKNOWN,      /* both are refused */
    DECIMAL_LIKELY_POINT, /* 1.234 is about one, and 1,234 is refused */
    DECIMAL_LIKELY_COMMA,
    DECIMAL_POINT, /* 1.234 is about one, and 1,234 about a thousand */
    DECIMAL_COMMA
} decimal_mark;

/* Reads the finite number that `string` starts with. `rest` receives what follows it. */
bool number_parse(const char *string, decimal_mark mark, double *value, const char **rest,
                  problem *why);

/* Whether all of `string` is a number, by either mark. */
bool is_number(const char *string);

/* DECIMAL_POINT or DECIMAL_COMMA if the number that `string` starts with can be read only so. */
decimal_mark number_evidence(const char *string);

/* The nearest number of 15 digits, so that 0.1 + 0.2 is 0.3 again. */
double number_tidy(double value);

#endif
