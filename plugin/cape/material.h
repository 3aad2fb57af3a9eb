/* A material for hosts that have none of their own. It keeps all values on the mole basis. */
#ifndef KBP_CAPE_MATERIAL_H
#define KBP_CAPE_MATERIAL_H

#include "identifiers.h"

/* Where a value is kept: a phase, OVERALL, or pair_place(first, second). */
enum { OVERALL = PHASES };
static inline int pair_place(int first, int second)
{
    return OVERALL + 1 + first * PHASES + second;
}

/* Once made, an entry's memory is used again, so that repeated calculations allocate nothing. */
typedef struct stored_property {
    struct stored_property *next;
    char *name;
    int place;
    bool is_set;
    int32_t count, capacity;
    double *values;
} stored_property;

typedef struct {
    kbp_cape_object object;
    kbp_cape_material methods;
    int32_t count;
    char **ids;
    double *molar_masses; /* kg/mol */
    stored_property *first;
    const char *present[PHASES];
    int32_t statuses[PHASES];
    int32_t present_count;
} cape_store;

BODY cape_create_material(kbp_cape_object *object, const char *const *compounds, int32_t count,
                          kbp_cape_material **material);

/* Null, with the cause in the message, if the property has not been set. */
const double *cape_stored(cape_store *s, int place, const char *name);

/* The number of values of a property that is known, and else 0. */
int32_t cape_known_length(const cape_store *s, const char *name);

/* Converts the values in place, from moles to `basis` or back, or fails without change. */
int32_t cape_convert_basis(cape_store *s, int place, const char *name, const char *basis,
                           bool from_moles, double *values);

#endif
