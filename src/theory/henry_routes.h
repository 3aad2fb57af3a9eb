/* The routes of Hamad, Mansoori and Ely to mu_res/kT of a solute in a pure Lennard-Jones solvent.
 */
#ifndef KBP_HENRY_ROUTES_H
#define KBP_HENRY_ROUTES_H

#include "models/spec.h"

/* In the solvent's reduced units; h = (sigma_12/sigma_22)^3 and f = epsilon_12/epsilon_22. */
typedef struct {
    double temperature, density, h, f;
} route_state;

/* `route` is a KBP_ROUTE_ number. `reference` may be null, which is refused. */
int32_t henry_route(const reference_record *reference, int32_t route, const route_state *solute,
                    double *mu, report *r);

#endif
