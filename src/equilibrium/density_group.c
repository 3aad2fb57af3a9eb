#define FOUR_STATES
#include "equilibrium/density_group.h"

#include "equilibrium/density_steps.h"

typedef struct {
    fluid_group *group;
    truth has_loop;
    truth mine; /* the lanes that the direct route has always taken */
} group_search;

/* In the lanes of `wanted`, which are cleared unless they find a root. */
HOT static void search_branches(group_search *g, root_search *search, bool liquid, truth *wanted)
{
    search->rho =
        pick(g->has_loop, liquid ? liquid_start(search) : vapor_start(search), free_start(search));
    root_steps steps = start_steps(search, g->has_loop & truth_of(liquid), g->has_loop, false);
    steps.going = *wanted & (truth_of(liquid) | no(g->has_loop) | may_be_vapor(search));
    for (int k = 0; any(steps.going) && k < MOST_DENSITY_STEPS; k++) {
        pressure_kind kind = next_kind(&steps);
        truth inside = truth_of(true);
        group_points(g->group, kind, &steps.at, &inside);
        g->mine &= inside | no(steps.going);
        steps.going &= inside;
        step_from_point(search, &steps, kind);
    }
    *wanted = steps.found;
}

HOT void find_group_densities(fluid_group *group, const four_isotherms *lines, double gas_constant,
                              const double temperatures[LANES], const double pressures[LANES],
                              int side, double rho[LANES], lane_mask *found)
{
    lanes temperature = AT(temperatures, 0);
    group_search g = {group, temperature < LOOP_MARGIN * lines->critical_temperature,
                      truth_of(true)};
    root_search first = {.line = lines,
                         .target = AT(pressures, 0) / (gas_constant * temperature),
                         .tolerance = DENSITY_EXACT,
                         .compares = side == KBP_PHASE_STABLE};
    root_search second = first;
    *found = truth_of(true);
    search_branches(&g, &first, side != KBP_PHASE_VAPOR, found);
    truth also_found =
        g.mine & g.has_loop & no(*found & is_only_candidate(&first, side, temperature));
    if (any(also_found)) {
        search_branches(&g, &second, side == KBP_PHASE_VAPOR, &also_found);
        truth better =
            truth_of(side == KBP_PHASE_STABLE) & (gibbs_energy(&second) < gibbs_energy(&first));
        first.rho = pick(also_found & (no(*found) | better), second.rho, first.rho);
    }
    *found = (*found | also_found) & g.mine;
    AT(rho, 0) = pick(*found, first.rho, lines->liquid_guess);
}
