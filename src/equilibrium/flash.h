/* Flashes of the solver's feed. A success leaves phases that have passed every check, sorted. */
#ifndef KBP_FLASH_H
#define KBP_FLASH_H

#include "equilibrium/stability.h"
#include "equilibrium/system.h"

/* The feed as one phase on its stable root, untested. */
int32_t start_with_feed(solver *s, double temperature, double pressure);

/* With `warm`, the solver's phases are a start: mixed at this temperature, with rough densities. */
int32_t flash_at_tp(solver *s, double temperature, double pressure, bool warm);

/* `held` fixes T or p, or for UV the volume; `target` is the quantity to meet. `temperature` and
 * `pressure` are guesses, or NaN. With `warm`, the solver's phases are a start. */
int32_t flash_to_quantity(solver *s, condition held, condition target, double temperature,
                          double pressure, bool warm);

/* `fixed` is a KBP_FIXED_, and `branch` a KBP_BRANCH_. */
int32_t flash_at_fraction(solver *s, int fixed, double value, double fraction, int branch,
                          bool warm);

typedef struct {
    double temperature, pressure;    /* where the equations were last met, stable or not; or NaN */
    double log_t_slope, log_p_slope; /* in the vapour fraction, if that is a condition */
} settled_state;

/* Solves two conditions from the solver's phases, dropping those that vanish and adding those that
 * the stability test finds. A condition on a fraction is the vapour's, whatever its index says.
 * True if the answer passes every check. */
bool settle_phases(solver *s, condition first, condition second, int most_phases,
                   settled_state *reached);

#endif
