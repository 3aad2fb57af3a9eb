/* Quantities with units, such as 25C or 3,5 barg, and lists and ranges of them. */
#ifndef KBP_CLI_UNITS_H
#define KBP_CLI_UNITS_H

#include "input/number.h"

typedef enum {
    DIMENSION_NONE, /* takes no unit, as all does in a package with reduced units */
    DIMENSION_FRACTION,
    DIMENSION_TEMPERATURE,
    DIMENSION_PRESSURE,
    DIMENSION_DENSITY,
    DIMENSION_VOLUME,
    DIMENSION_ENERGY,
    DIMENSION_ENTROPY,
    DIMENSION_AMOUNT,
    DIMENSION_COUNT
} dimension;

/* The SI molar value is (number + offset) * scale * M^mass_power, with M in kg/mol. */
typedef struct {
    dimension of;
    int mass_power;
    const char *names; /* separated by semicolons; the first is the usual one */
    double scale, offset;
} unit;

/* In any letter case. */
bool unit_parse(const char *name, dimension of, const unit **found, problem *why);

typedef struct {
    double number;
    const unit *unit; /* null for SI */
} measure;

/* A number and its unit, which is `assumed` unless `string` has its own. */
bool measure_parse(const char *string, dimension of, const unit *assumed, decimal_mark mark,
                   measure *parsed, problem *why);

bool measure_needs_mass(measure m);
double measure_si(measure m, double molar_mass);

/* What an option holds: values and ranges FROM:TO[:STEP], separated by commas. One unit anywhere
 * in it holds for all the numbers that have none. The caller frees `items`. */
enum { MAX_SERIES = 1000000, DEFAULT_RANGE_STEPS = 40 };
typedef struct {
    measure *items;
    int count;
} series;
bool series_parse(const char *string, dimension of, series *parsed, problem *why);

#endif
