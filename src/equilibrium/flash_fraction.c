/* Bubble points, dew points and all between. Three ways are tried, each dearer than the last:
 * Newton's method from Wilson's estimate; following the line of this vapour fraction up from low
 * pressure, which stays off the trivial solution near a critical point; and a scan of TP flashes,
 * which finds lines that never reach low pressure. */
#include "equilibrium/flash.h"

#include "equilibrium/curve.h"
#include "equilibrium/fraction_search.h"
#include "equilibrium/saturation.h"
#include "equilibrium/wilson_start.h"
#include "numerics/bracket.h"

#define SHARE_TOLERANCE 1e-9
#define SAME_FRACTION 1e-9
/* In critical pressures. */
#define HIGHEST_ON_LINE 300

enum { MOST_POINTS = 600 };

static int held_unknown(const fraction_search *q)
{
    return q->held.kind == FIX_T ? AT_LOG_T : AT_LOG_P;
}

static double interpolated_miss(void *data, double share)
{
    fraction_search *q = data;
    curve_interpolate(&q->curve, share);
    return q->curve.system.u[held_unknown(q)] - log(q->held.value);
}

/* The last step may cross the held value twice, if it turns. */
static bool try_last_step(fraction_search *q)
{
    enum { PIECES = 8 };
    solver *s = q->s;
    double before = interpolated_miss(q, 0);
    for (int k = 1; k <= PIECES; k++) {
        double after = interpolated_miss(q, (double)k / PIECES);
        if (before * after <= 0 && before != after) {
            double share = bracketed_root(interpolated_miss, q, (k - 1.0) / PIECES, before,
                                          (double)k / PIECES, after, SHARE_TOLERANCE);
            if (curve_between(&q->curve, share, NULL)) {
                int vapor = vapor_index(s);
                bool fits =
                    vapor >= 0 && fabs(s->phases[vapor]->fraction - q->fraction) < SAME_FRACTION;
                if (fits && try_phases(q, vapor)) {
                    return true;
                }
                s->phase_count = 2;
            }
        }
        before = after;
    }
    return false;
}

/* Past the critical point the line of one fraction goes on as that of its complement. */
static bool follow_line(fraction_search *q, double start_fraction, double direction)
{
    solver *s = q->s;
    equilibrium_system start;
    TRACE(s, "following the line of vapour fraction %g %s", start_fraction,
          direction > 0 ? "up" : "down");
    if (!start_at_low_pressure(s, start_fraction, &start) ||
        (direction < 0 && start.u[held_unknown(q)] < log(q->held.value)) ||
        !curve_start(&q->curve, &start, AT_LOG_P, direction)) {
        return false;
    }
    double lowest = direction > 0 ? start.u[AT_LOG_P] - 1 : -LARGEST_LOG_PRESSURE;
    double highest = log(HIGHEST_ON_LINE * pressure_scale(s));
    for (int k = 0; k < MOST_POINTS && curve_advance(&q->curve); k++) {
        const double *u = q->curve.to;
        if (try_last_step(q)) {
            return true;
        }
        if (u[AT_LOG_P] > highest || u[AT_LOG_P] < lowest ||
            (direction < 0 && u[held_unknown(q)] < log(q->held.value))) {
            break;
        }
    }
    return false;
}

static int32_t flash_pure(solver *s, int fixed, double value, double fraction, int branch)
{
    if (branch == KBP_BRANCH_RETROGRADE) {
        return report_fail(s->report, KBP_ERROR_NO_SOLUTION,
                           "a pure fluid has no retrograde branch");
    }
    int32_t status = fixed == KBP_FIXED_T ? saturate_at_temperature(s, s->feed, value)
                                          : saturate_at_pressure(s, s->feed, value);
    s->phase_count = 2;
    s->verdict = (stability){false, false};
    for (int k = 0; k < 2; k++) {
        s->phases[k]->fraction = k == VAPOR_SLOT ? fraction : 1 - fraction;
        s->phases[k]->pressure = fixed == KBP_FIXED_P ? value : s->phases[k]->pressure;
    }
    return status != KBP_OK ? status : check_equilibrium(s);
}

int32_t flash_at_fraction(solver *s, int fixed, double value, double fraction, int branch,
                          bool warm)
{
    REQUIRE(require_condensation(s));
    if (sole_compound(s, s->feed) >= 0) {
        return flash_pure(s, fixed, value, fraction, branch);
    }
    fraction_search q = {.s = s,
                         .held = {fixed == KBP_FIXED_T ? FIX_T : FIX_P, 0, value},
                         .kind = VAPOR_KIND,
                         .fraction = fraction,
                         .branch = branch};
    if (warm && s->phase_count > 1 && vapor_index(s) >= 0 && try_phases(&q, vapor_index(s))) {
        return KBP_OK;
    }
    int vapor = estimate_two_phases(s, fixed, value, fraction);
    /* If even that liquid is outside the domain, and no other is found, this is the reason. */
    fluid *liquid = &s->phases[fraction > 0.5]->f;
    const fluid refused = {.trouble = liquid->trouble, .temperature = liquid->temperature};
    bool outside = vapor == LIQUID_REFUSED;
    if ((vapor >= 0 && try_phases(&q, vapor)) || follow_line(&q, fraction, 1) ||
        follow_line(&q, fraction, -1) || (fraction != 0.5 && follow_line(&q, 1 - fraction, 1)) ||
        scan_flashes(&q)) {
        return KBP_OK;
    }
    if (outside && !q.other_branch && q.most_phases < 2 && q.obstacle == KBP_ERROR_DOMAIN) {
        return fluid_explain(&refused, s->report);
    }
    return conclude_search(&q);
}
