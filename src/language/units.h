/* Units: finding them by name, and converting between them. */
#ifndef KBP_UNITS_H
#define KBP_UNITS_H

#include "base/report.h"

#include <kbprop/units.h>

/* What a unit of an amount or a content counts. */
typedef enum {
    BASIS_PLAIN,
    BASIS_SHARE,      /* of the whole, as % */
    BASIS_GAS_VOLUME, /* a share too, which is by mole only in a gas */
    BASIS_TRACE,      /* a share that leaves the rest to the other amounts, as ppm */
    BASIS_PER_SECOND,
    BASIS_PER_HOUR,
    BASIS_PER_DAY,
    BASIS_PER_VOLUME
} unit_basis;

/* The SI molar value is (number + offset) * scale * M^mass_power, with M in kg/mol. */
typedef struct {
    int32_t dimension;
    int mass_power;
    const char *names; /* separated by semicolons; the first is the usual one */
    double scale, offset;
    unit_basis basis;
} unit;

/* A unit's code is its index. The first is KBP_UNIT_NONE. */
extern const unit unit_table[];
extern const int unit_count;

/* Moles of an ideal gas in a cubic metre at 15 C and 1 atm. */
#define MOLES_PER_STANDARD_M3 (101325 / (8.31446261815324 * 288.15))

enum { UNIT_NAME_SIZE = 64 };
void unit_name(int32_t code, char name[UNIT_NAME_SIZE]);

/* The code, or KBP_UNIT_NONE if there is no such unit. */
int32_t unit_named(const char *name, int32_t dimension);
/* The same, with an error that lists the dimension's units. */
int32_t unit_find(const char *name, int32_t dimension, int32_t *code, report *r);

typedef struct {
    double number;
    int32_t unit;
} measure;
int32_t measure_read(const char *text, int32_t dimension, int32_t decimal, measure *found,
                     report *r);

/* `molar_mass` counts only if the two differ in their mass_power. */
double unit_convert(double number, const unit *from, const unit *to, double molar_mass);

/* As kbp_unit_choose. */
int32_t unit_choose(const char *list, int32_t code, int32_t limits, int32_t *chosen, report *r);

#endif
