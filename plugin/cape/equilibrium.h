/* ICapeThermoEquilibriumRoutine. */
#ifndef KBP_CAPE_EQUILIBRIUM_H
#define KBP_CAPE_EQUILIBRIUM_H

#include "package.h"

BODY cape_calc_equilibrium(kbp_cape_object *object, const kbp_cape_specification *first,
                           const kbp_cape_specification *second, const char *solution_type);
BODY cape_check_equilibrium_spec(kbp_cape_object *object, const kbp_cape_specification *first,
                                 const kbp_cape_specification *second, const char *solution_type,
                                 int32_t *supported);

/* A flash of has.amounts in the library's terms. Those below leave their result in has.flash. */
typedef struct {
    int32_t specification, branch;
    int32_t vapors, liquids; /* how many are allowed */
    double values[2];
    double start[2]; /* T and p */
    int32_t start_count;
} flash_problem;

int32_t cape_flash(cape_package *p, const flash_problem *problem);

/* The second value is the vapour's share of the mass. */
int32_t cape_flash_by_mass(cape_package *p, const flash_problem *problem);

#endif
