/* kbprop: numbers and units as people write them. docs/units.md lists the forms.
 * The functions without a workspace put the reason for a failure into `message`. */
#ifndef KBPROP_UNITS_H
#define KBPROP_UNITS_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What a unit measures. Molar units and those by mass share a dimension. */
enum {
    KBP_DIMENSION_NONE = 0, /* takes no unit */
    KBP_DIMENSION_FRACTION = 1,
    KBP_DIMENSION_TEMPERATURE = 2,
    KBP_DIMENSION_PRESSURE = 3,
    KBP_DIMENSION_DENSITY = 4,
    KBP_DIMENSION_VOLUME = 5,
    KBP_DIMENSION_ENERGY = 6,
    KBP_DIMENSION_ENTROPY = 7, /* and heat capacity */
    KBP_DIMENSION_AMOUNT = 8,  /* of a compound in a feed: mol, kg/h, wt%, ppm */
    KBP_DIMENSION_CONTENT = 9, /* of a compound in a phase: mol%, wt%, mg/L */
    KBP_DIMENSION_WATER_CONTENT = 10,
    KBP_DIMENSION_MOLAR_MASS = 11,
    KBP_DIMENSION_SPEED = 12,
    KBP_DIMENSION_VISCOSITY = 13,
    KBP_DIMENSION_KINEMATIC_VISCOSITY = 14,
    KBP_DIMENSION_CONDUCTIVITY = 15,
    KBP_DIMENSION_SURFACE_TENSION = 16,
    KBP_DIMENSION_ANY = 17 /* kbp_unit_find only: the first dimension that has the unit */
};

/* How to read 1.234 and 1,234, whose mark may be decimal or may group thousands. Every other form
 * speaks for itself. */
enum {
    KBP_DECIMAL_UNKNOWN = 0,      /* both are refused */
    KBP_DECIMAL_LIKELY_POINT = 1, /* 1.234 is about one, and 1,234 is refused */
    KBP_DECIMAL_LIKELY_COMMA = 2,
    KBP_DECIMAL_POINT = 3, /* 1.234 is about one, and 1,234 about a thousand */
    KBP_DECIMAL_COMMA = 4
};

/* A unit is a number that holds for the library that is loaded: store names, not these.
 * KBP_UNIT_NONE stands for a number without a unit, which is SI and molar. */
enum { KBP_UNIT_NONE = 0 };

/* The short way: text such as "25 C" or "250 kJ/kg" as the package takes it, SI and molar.
 * `amounts` gives the molar mass for a unit by mass; without them only a package of one compound
 * takes such a unit. Numbers are read by KBP_DECIMAL_LIKELY_POINT. */
KBP_API int32_t KBP_CALL kbp_value_read(kbp_workspace *workspace, const char *text,
                                        int32_t dimension, const double *amounts,
                                        int32_t amount_count, double *value);

/* The number that `text` starts with. `length` receives the bytes that it takes, with the spaces
 * around it. `evidence` receives KBP_DECIMAL_POINT or KBP_DECIMAL_COMMA if it can be read only
 * so, and else KBP_DECIMAL_UNKNOWN. */
KBP_API int32_t KBP_CALL kbp_number_read(const char *text, int32_t decimal, double *number,
                                         int32_t *length, int32_t *evidence, char *message,
                                         int32_t message_size);

/* All of `text`, as a number and its unit, which may be KBP_UNIT_NONE. */
KBP_API int32_t KBP_CALL kbp_measure_read(const char *text, int32_t dimension, int32_t decimal,
                                          double *number, int32_t *unit, char *message,
                                          int32_t message_size);

/* In any letter case. The message of a failure lists the dimension's units. */
KBP_API int32_t KBP_CALL kbp_unit_find(const char *name, int32_t dimension, int32_t *unit,
                                       char *message, int32_t message_size);

/* A unit's usual name. */
KBP_API int32_t KBP_CALL kbp_unit_text(int32_t unit, char *buffer, int32_t size, int32_t *length);

/* From one unit to another of its dimension; either may be KBP_UNIT_NONE. `molar_mass` (kg/mol)
 * is read only between a molar unit and one by mass; if it is 0 then, the status is
 * KBP_ERROR_UNAVAILABLE. A changed number is rounded to 15 digits, so 77 F is exactly 298.15 K.
 * Amounts and contents have functions of their own in composition.h. */
KBP_API int32_t KBP_CALL kbp_unit_convert(double number, int32_t from, int32_t to,
                                          double molar_mass, double *converted, char *message,
                                          int32_t message_size);

/* Bits of `limits`. */
enum {
    KBP_CHOOSE_ABSOLUTE = 1,  /* not T or p itself: bar in place of barg, and K in place of C */
    KBP_CHOOSE_SAME_BASIS = 2 /* a molar quantity stays molar */
};

/* The unit in which to show a result that is in `unit`, for a user who prefers `units`: a list
 * such as "C,bar,kJ/kg", which may hold the systems "SI", "metric" and "field". Later items win.
 * `chosen` receives `unit` if the list has nothing for it. KBP_UNIT_NONE only checks the list. */
KBP_API int32_t KBP_CALL kbp_unit_choose(const char *units, int32_t unit, int32_t limits,
                                         int32_t *chosen, char *message, int32_t message_size);

#ifdef __cplusplus
}
#endif
#endif
