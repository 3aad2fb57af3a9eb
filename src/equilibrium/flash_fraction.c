/* Bubble points, dew points and all between. Three ways are tried, each dearer than the last:
 * Newton's method from Wilson's estimate; following the line of this vapour fraction up from low
 * pressure, which stays off the trivial solution near a critical point; and a scan of TP flashes,
 * which finds lines that never reach low pressure. */
#include "equilibrium/flash.h"

#include "equilibrium/curve.h"
#include "equilibrium/result.h"
#include "equilibrium/saturation.h"
#include "equilibrium/wilson_start.h"
#include "numerics/bracket.h"

enum { RUNNER_UP = 4, MOST_POINTS = 600, SCAN_POINTS = 40, SCAN_DEPTH = 14 };

typedef struct {
    solver *s;
    condition held;
    double fraction;
    int branch;
    bool other_branch; /* an answer on the branch not asked for is saved */
    stability other_verdict;
    int32_t obstacle; /* the last failure of a flash in the scan */
    int flashes, most_phases;
    curve curve;
} fraction_search;

/* From the solver's phases, of which number `vapor` is to have the fraction. */
static bool try_phases(fraction_search *q, int vapor)
{
    solver *s = q->s;
    double others = 1 - s->phases[vapor]->fraction;
    for (int k = 0; k < s->phase_count; k++) {
        double share = others > 0 ? s->phases[k]->fraction / others : 1.0 / (s->phase_count - 1);
        s->phases[k]->fraction = k == vapor ? q->fraction : share * (1 - q->fraction);
    }
    settled_state reached;
    if (!settle_phases(s, q->held, (condition){FIX_FRACTION, vapor, q->fraction}, KBP_MAX_PHASES,
                       &reached)) {
        return false;
    }
    for (int k = 0; q->fraction == 1 && k < s->phase_count; k++) {
        s->phases[k]->fraction = round(s->phases[k]->fraction); /* no dust of the incipient one */
    }
    /* In a pure or azeotropic fluid neither slope is other than zero, and that counts as normal. */
    bool retrograde =
        q->held.kind == FIX_T ? reached.log_p_slope > 1e-8 : reached.log_t_slope < -1e-8;
    if (retrograde == (q->branch == KBP_BRANCH_RETROGRADE)) {
        return true;
    }
    if (!q->other_branch) {
        q->other_branch = true;
        q->other_verdict = s->verdict;
        store_result(s, saved_result(s, RUNNER_UP));
    }
    return false;
}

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
                                          (double)k / PIECES, after, 1e-9);
            if (curve_between(&q->curve, share, NULL)) {
                int vapor = vapor_index(s);
                bool fits = vapor >= 0 && fabs(s->phases[vapor]->fraction - q->fraction) < 1e-9;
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
    if (!start_at_low_pressure(s, start_fraction, &start) ||
        (direction < 0 && start.u[held_unknown(q)] < log(q->held.value)) ||
        !curve_start(&q->curve, &start, AT_LOG_P, direction)) {
        return false;
    }
    double lowest = direction > 0 ? start.u[AT_LOG_P] - 1 : -200;
    double highest = log(300 * pressure_scale(s));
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

/* What a TP flash finds at x, which is ln p or ln T: it differs across any line of interest. */
static int signature_at(fraction_search *q, double x)
{
    solver *s = q->s;
    q->flashes++;
    int32_t status = q->held.kind == FIX_T ? flash_at_tp(s, q->held.value, exp(x), false)
                                           : flash_at_tp(s, exp(x), q->held.value, false);
    if (status != KBP_OK) {
        q->obstacle = status;
        return 0;
    }
    q->most_phases = s->phase_count > q->most_phases ? s->phase_count : q->most_phases;
    bool has_vapor = vapor_index(s) == 0;
    return 4 * s->phase_count + 2 * has_vapor + (has_vapor && s->phases[0]->fraction > q->fraction);
}

/* Beside liquids alone, the vapour to try is the ideal gas with their fugacities. */
static bool try_flash_result(fraction_search *q)
{
    solver *s = q->s;
    if (vapor_index(s) == 0) {
        return s->phase_count > 1 && try_phases(q, 0);
    }
    if (s->phase_count == KBP_MAX_PHASES) {
        return false;
    }
    const phase *liquid = s->phases[0];
    phase *vapor = s->phases[s->phase_count];
    EACH_GROUP_OF (i, s) {
        AT(vapor->f.x, i) = AT(liquid->f.x, i) * lanes_exp(AT(liquid->lnphi, i));
    }
    normalize(s, vapor->f.x, vapor->f.x);
    vapor->side = KBP_PHASE_VAPOR;
    vapor->fraction = 0;
    return phase_at(vapor, liquid->f.temperature, liquid->pressure, 0, DENSITY_ROUGH, WANT_MU) &&
           side_of(&vapor->f, vapor->f.rho) == KBP_PHASE_VAPOR && try_phases(q, s->phase_count++);
}

static bool refine(fraction_search *q, double a, int at_a, double b, int at_b, int depth)
{
    if (at_a == at_b || depth > (at_a == 0 || at_b == 0 ? SCAN_DEPTH / 3 : SCAN_DEPTH) ||
        q->flashes > q->s->model->most_flashes) {
        return false;
    }
    double middle = (a + b) / 2;
    int at_middle = signature_at(q, middle);
    if (at_middle != 0 && try_flash_result(q)) {
        return true;
    }
    return refine(q, a, at_a, middle, at_middle, depth + 1) ||
           refine(q, middle, at_middle, b, at_b, depth + 1);
}

static bool scan(fraction_search *q)
{
    solver *s = q->s;
    double low = INFINITY;
    double high = -INFINITY;
    for (int i = 0; i < s->count; i++) {
        if (s->feed[i] > 0) {
            double critical = s->model->critical[i].temperature;
            low = lesser(low, q->held.kind == FIX_T
                                  ? s->wilson_intercept[i] - s->wilson_slope[i] / q->held.value - 6
                                  : log(0.2 * critical));
            high = greater(high,
                           log(q->held.kind == FIX_T ? 100 * pressure_scale(s) : 1.3 * critical));
        }
    }
    low = lesser(greater(low, -200), high - 1);
    double before = low;
    int at_before = signature_at(q, low);
    for (int k = 1; k <= SCAN_POINTS; k++) {
        /* Pressures crowd towards the top, where two-phase regions are narrow. */
        double rest = 1 - (double)k / SCAN_POINTS;
        double x = high - (high - low) * (q->held.kind == FIX_T ? rest * (0.3 + 0.7 * rest) : rest);
        int at_x = signature_at(q, x);

        if (refine(q, before, at_before, x, at_x, 0)) {
            return true;
        }
        before = x;
        at_before = at_x;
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

static int32_t take_other_branch(fraction_search *q)
{
    solver *s = q->s;
    const double *saved = saved_result(s, RUNNER_UP);
    if (q->branch != KBP_BRANCH_ANY) {
        return report_fail(
            s->report, KBP_ERROR_NO_SOLUTION,
            "vapour fraction %g was found only on the %s branch, at T = %g and p = %g", q->fraction,
            q->branch == KBP_BRANCH_NORMAL ? "retrograde" : "normal", saved[KBP_RESULT_T],
            saved[KBP_RESULT_P]);
    }
    bool inside = load_result(s, saved, saved[KBP_RESULT_T], saved[KBP_RESULT_P]);
    for (int k = 0; inside && k < s->phase_count; k++) {
        inside = phase_evaluate(s->phases[k], s->phases[k]->f.rho, WANT_MU);
    }
    s->verdict = q->other_verdict;
    return inside ? check_equilibrium(s) : fluid_explain(&s->phases[0]->f, s->report);
}

int32_t flash_at_fraction(solver *s, int fixed, double value, double fraction, int branch,
                          bool warm)
{
    if (!s->condenses) {
        return report_fail(s->report, KBP_ERROR_NO_SOLUTION,
                           "hard bodies have no liquid and vapour");
    }
    if (sole_compound(s, s->feed) >= 0) {
        return flash_pure(s, fixed, value, fraction, branch);
    }
    fraction_search q = {.s = s,
                         .held = {fixed == KBP_FIXED_T ? FIX_T : FIX_P, 0, value},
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
        scan(&q)) {
        return KBP_OK;
    }
    if (q.other_branch) {
        return take_other_branch(&q);
    }
    if (outside && q.most_phases < 2 && q.obstacle == KBP_ERROR_DOMAIN) {
        return fluid_explain(&refused, s->report);
    }
    if (q.most_phases == 0) {
        return q.obstacle;
    }
    return report_fail(s->report, KBP_ERROR_NO_SOLUTION,
                       "no stable state with a vapour fraction of %g was found at %s = %g%s",
                       fraction, fixed == KBP_FIXED_T ? "T" : "p", value,
                       q.obstacle == KBP_ERROR_DOMAIN ? " inside the model's domain" : "");
}
