/* Quantities with units, such as 25C or 3,5 barg, and lists and ranges of them. The library reads
 * them; a dimension, a unit and a decimal mark are its KBP_ codes. */
#ifndef KBP_CLI_UNITS_H
#define KBP_CLI_UNITS_H

#include "base/text.h"

#include <kbprop/units.h>

/* Whether all of `string` is a number, by either mark. */
bool is_number(const char *string);
bool starts_with_number(const char *string);

/* The nearest number of 15 digits, so that 0.1 + 0.2 is 0.3 again. */
double number_tidy(double value);

/* No name, or a dash, is KBP_UNIT_NONE. */
bool unit_parse(const char *name, int32_t dimension, int32_t *found, problem *why);
/* The caller frees it. */
char *unit_text(int32_t unit);

typedef struct {
    double number;
    int32_t unit;
} measure;

/* A number and its unit, which is `assumed` unless `string` has its own. */
bool measure_parse(const char *string, int32_t dimension, int32_t assumed, int32_t mark,
                   measure *parsed, problem *why);

/* The SI molar value. NaN if it is out of range, or needs the molar mass and that is not positive.
 */
double measure_si(measure m, double molar_mass);

/* What an option holds: values and ranges FROM:TO[:STEP], separated by commas. One unit anywhere
 * in it holds for all the numbers that have none. The caller frees `items`. */
enum { MAX_SERIES = 1000000, DEFAULT_RANGE_STEPS = 40 };
typedef struct {
    measure *items;
    int count;
} series;
bool series_parse(const char *string, int32_t dimension, series *parsed, problem *why);

#endif
