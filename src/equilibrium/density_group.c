#include "equilibrium/density_group.h"

#include "equilibrium/density_steps.h"

typedef struct {
    root_search search;
    root_steps steps;
    double temperature;
    bool on_last_branch;
    root_search first; /* the other branch's root; its density is NaN if there is none */
} lane_search;

INLINE search_progress start_branch(lane_search *lane, bool liquid)
{
    lane->search.rho = branch_start(&lane->search, liquid, 0);
    lane->steps = start_steps(&lane->search, liquid, true);
    return may_have_root(&lane->search, liquid) ? SEARCHING : NO_ROOT;
}

/* When a branch's search ends: goes on to the other, or chooses between the two. */
static search_progress end_branch(lane_search *lane, search_progress progress, int side)
{
    if (!lane->on_last_branch) {
        if (progress == ROOT_FOUND && is_only_candidate(&lane->search, side, lane->temperature)) {
            return ROOT_FOUND;
        }
        lane->first = lane->search;
        lane->first.rho = progress == ROOT_FOUND ? lane->search.rho : NAN;
        lane->on_last_branch = true;
        progress = start_branch(lane, side == KBP_PHASE_VAPOR);
    }
    if (progress == SEARCHING || isnan(lane->first.rho)) {
        return progress;
    }
    if (progress == NO_ROOT || side != KBP_PHASE_STABLE ||
        !(gibbs_energy(&lane->search) < gibbs_energy(&lane->first))) {
        lane->search.rho = lane->first.rho;
    }
    return ROOT_FOUND;
}

INLINE search_progress start_lane(lane_search *lane, const isotherm *line, double temperature,
                                  double target, int side)
{
    lane->search = (root_search){.line = line, .target = target, .tolerance = DENSITY_EXACT};
    lane->temperature = temperature;
    lane->first.rho = NAN;
    lane->on_last_branch = !(temperature < LOOP_MARGIN * line->critical_temperature);
    if (lane->on_last_branch) {
        lane->search.rho = free_start(&lane->search, 0);
        lane->steps = start_steps(&lane->search, false, false);
        return SEARCHING;
    }
    return start_branch(lane, side != KBP_PHASE_VAPOR) == SEARCHING
               ? SEARCHING
               : end_branch(lane, NO_ROOT, side);
}

HOT unsigned find_group_densities(fluid_group *g, double gas_constant,
                                  const double temperatures[LANES], const double pressures[LANES],
                                  int side, double rho[LANES])
{
    lane_search searches[LANES];
    group_points points;
    unsigned searching = 0;
    unsigned found = 0;
    lanes targets = AT(pressures, 0) / (gas_constant * AT(temperatures, 0));
    for (int k = 0; k < LANES; k++) {
        const isotherm *line = group_isotherm(g, k);
        searching |= (unsigned)(start_lane(&searches[k], line, temperatures[k], targets[k], side) ==
                                SEARCHING)
                     << k;
        points.rho[k] = searches[k].steps.at.rho;
        rho[k] = line->liquid_guess;
    }
    while (searching != 0) {
        searching &= group_pressure(g, &points);
        for (int k = 0; k < LANES; k++) {
            lane_search *lane = &searches[k];
            if ((searching >> k & 1) == 0) {
                continue;
            }
            lane->steps.at.ideal_density = points.ideal_density[k];
            lane->steps.at.slope = points.slope[k];
            search_progress progress = step_from_point(&lane->search, &lane->steps, points.a[k]);
            progress = progress == SEARCHING ? SEARCHING : end_branch(lane, progress, side);
            points.rho[k] = lane->steps.at.rho;
            searching &= ~((unsigned)(progress != SEARCHING) << k);
            if (progress == ROOT_FOUND) {
                found |= 1U << k;
                rho[k] = lane->search.rho;
            }
        }
    }
    return found;
}
