#include "equilibrium/work_areas.h"

static double *vectors(arena *a, int count, int how_many)
{
    return arena_doubles(a, (size_t)how_many * (size_t)padded(count));
}

static double *unknowns(arena *a, int count)
{
    return arena_doubles(a, (size_t)most_unknowns(padded(count)));
}

static double *result(arena *a, int count)
{
    return arena_doubles(a, (size_t)KBP_RESULT_LENGTH(count));
}

static void stability_layout(stability_work *w, arena *a, int count)
{
    w->plane = vectors(a, count, 1);
    w->known_log_x = vectors(a, count, KBP_MAX_PHASES);
    w->log_w = vectors(a, count, 1);
    w->next = vectors(a, count, 1);
    w->log_next = vectors(a, count, 1);
    w->unknowns = vectors(a, count, 1);
    w->last_inside = vectors(a, count, 1);
    w->nearly_pure = vectors(a, count, 1);
    w->beaten = vectors(a, count, MOST_BEATEN_PATHS);
    w->beaten_log_w = vectors(a, count, MOST_BEATEN_PATHS);
    w->first_step = vectors(a, count, 1);
    w->pure_solutes = vectors(a, count, 1);
    w->ladder_log_w = vectors(a, count, 1);
}

static void split_layout(split_work *w, arena *a, int count)
{
    w->amounts = vectors(a, count, MOST_SPLIT_PHASES);
    w->accepted = vectors(a, count, MOST_SPLIT_PHASES);
    w->potentials = vectors(a, count, MOST_SPLIT_PHASES);
    w->units = vectors(a, count, MOST_BLOCKS);
    w->unknowns = vectors(a, count, MOST_BLOCKS);
    w->scale = vectors(a, count, MOST_BLOCKS);
    w->weights = vectors(a, count, KBP_MAX_PHASES * MOST_BLOCKS);
    w->newcomer = vectors(a, count, 1);
    w->references = arena_take(a, (size_t)count, sizeof *w->references);
}

static void system_layout(system_work *w, arena *a, int count)
{
    w->k_values = vectors(a, count, KBP_MAX_PHASES);
    w->x = vectors(a, count, KBP_MAX_PHASES);
    w->inverse_mean = vectors(a, count, 1);
    w->spare = vectors(a, count, 1);
    w->slopes = vectors(a, count, KBP_MAX_PHASES * SLOPES_PER_PHASE);
    w->unknowns = unknowns(a, count);
}

static void saved_layout(saved_results *w, arena *a, int count)
{
    for (int end = 0; end < 2; end++) {
        w->pressure_ends[end] = result(a, count);
        w->temperature_ends[end] = result(a, count);
    }
    w->other_branch = result(a, count);
    w->unrestricted = result(a, count);
    w->best_allowed = result(a, count);
    w->last_water_dew = result(a, count);
}

void work_areas_layout(work_areas *w, arena *a, int count)
{
    stability_layout(&w->stability, a, count);
    split_layout(&w->split, a, count);
    system_layout(&w->system, a, count);
    saved_layout(&w->saved, a, count);
    w->curve.from = unknowns(a, count);
    w->curve.to = unknowns(a, count);
    w->curve.from_tangent = unknowns(a, count);
    w->curve.to_tangent = unknowns(a, count);
    w->critical.direction = vectors(a, count, 1);
    w->critical.previous = vectors(a, count, 1);
    w->critical.amounts = vectors(a, count, 1);
    w->wilson_log_k = vectors(a, count, 1);
    w->wet_feed = vectors(a, count, 1);
    w->settle_slopes = unknowns(a, count);
    w->envelope_tangent = unknowns(a, count);
}
