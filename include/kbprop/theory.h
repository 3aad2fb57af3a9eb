/* kbprop: virial coefficients, and the routes to a Henry constant that docs/models.md compares.
 * Insertion probabilities and excess functions are quantities of properties.h. */
#ifndef KBPROP_THEORY_H
#define KBPROP_THEORY_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Where a virial coefficient comes from. */
enum {
    KBP_VIRIAL_MODEL = 0, /* the package's own equation */
    KBP_VIRIAL_KNOWN = 1, /* its mixing rule on the pure fluid's known coefficients: the
                             description's "virials", or else those of hard spheres */
    KBP_VIRIAL_EXACT = 2  /* hard spheres, additive or not: B2, and B3 in three dimensions */
};

/* B_order of Z = 1 + B_2 rho + B_3 rho^2 + ..., in (m3/mol)^(order - 1). Every model has orders 2
 * and 3, and hard bodies have all up to 17. */
KBP_API int32_t KBP_CALL kbp_virial(kbp_workspace *workspace, int32_t source, int32_t order,
                                    double temperature, const double *amounts, int32_t amount_count,
                                    double *coefficient);

/* B(n1,n2) of two hard-body compounds, which does not depend on composition:
 * B_n is the sum over n1 + n2 = n of n!/(n1! n2!) x1^n1 x2^n2 B(n1,n2). */
KBP_API int32_t KBP_CALL kbp_cross_virial(kbp_workspace *workspace, int32_t source, int32_t first,
                                          int32_t first_count, int32_t second, int32_t second_count,
                                          double *coefficient);

/* The equations are those of Hamad, Mansoori and Ely, J. Chem. Phys. 86, 1478 (1987). */
enum {
    KBP_ROUTE_VDW = 0,               /* Eq. 39 */
    KBP_ROUTE_KB = 1,                /* Eq. 35 */
    KBP_ROUTE_AVERAGE = 2,           /* the mean of those two */
    KBP_ROUTE_AVERAGE_PUBLISHED = 3, /* Eq. 44, which rests on a misprint */
    KBP_ROUTE_KB_INTEGRAL = 4,       /* Eq. 49 with the van der Waals volume */
    KBP_ROUTE_KB_INTEGRAL_EQ20 = 5,  /* Eq. 49 with the volume of Eq. 20 */
    KBP_ROUTE_KB_SCALING = 6         /* Eq. 52, for f = 1 only */
};

/* mu_res/kT = ln(H/(rho k T)) of a solute at infinite dilution in a pure Lennard-Jones solvent,
 * with h = (sigma_12/sigma_22)^3 and f = epsilon_12/epsilon_22. Only the package's reference
 * equation is used, and `temperature` and `density` are reduced by the solvent's epsilon and sigma.
 */
KBP_API int32_t KBP_CALL kbp_henry_route(kbp_workspace *workspace, int32_t route,
                                         double temperature, double density, double h, double f,
                                         double *mu_res);

#ifdef __cplusplus
}
#endif
#endif
