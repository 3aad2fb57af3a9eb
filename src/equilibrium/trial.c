/* Each trial keeps to one density branch, so that vapours and liquids are both looked for. A few
 * steps of successive substitution settle most trials; KINSOL takes the rest to their minimum. */
#include "equilibrium/trial.h"

#include "equilibrium/result.h"
#include "equilibrium/stability.h"
#include "numerics/linear.h"
#include "properties/fugacity.h"

/* A trial less far below the plane than this is converged, to give a flash a good start. */
#define CLEARLY_UNSTABLE (-1e-3)

/* How far around a known phase a trial may be dismissed. Another minimum can lie close to it only
 * if it is soft in some direction, so this shrinks with the lowest eigenvalue of its Hessian. */
HOT static double safe_radius(const solver *s, phase *known)
{
    if ((known->f.evaluated & WANT_AMOUNTS) != WANT_AMOUNTS &&
        !phase_evaluate(known, known->f.rho, known->f.evaluated | WANT_AMOUNTS)) {
        return 0;
    }
    const double *x = known->f.x;
    for (int i = 0; i < s->count; i++) {
        amount_row row = lnphi_by_amounts(&known->f, i);
        EACH_GROUP_OF (j, s) {
            AT(s->matrix, i * s->stride + j) = lanes_sqrt(x[i] * AT(x, j)) * row_at(row, j);
        }
    }
    static const double eigenvalues[] = {0.4, 0.2, 0.08, 0.02};
    for (size_t k = 0; k < sizeof eigenvalues / sizeof *eigenvalues; k++) {
        if (cholesky_factor(s->matrix, s->count, 1 - eigenvalues[k], s->factors)) {
            return 2 * eigenvalues[k] * eigenvalues[k];
        }
    }
    return 0;
}

/* What the excess slope would be if the known phase's own curvature held out to the trial. */
HOT static double local_slope(const search *t, const phase *known)
{
    const solver *s = t->s;
    const double *w = t->trial->f.x;
    const double *x = known->f.x;
    lanes sum = {0};
    for (int i = 0; i < s->count; i++) {
        amount_row row = lnphi_by_amounts(&known->f, i);
        EACH_GROUP_OF (j, s) {
            sum += (w[i] - x[i]) * (AT(w, j) - AT(x, j)) * row_at(row, j);
        }
    }
    return lanes_sum(sum);
}

/* Whether the trial is falling into a phase that is already there. Between the two, the distance
 * has an ideal part, whose slope is `apart`, and an excess part. If the whole is convex, the excess
 * part is close to the parabola that the known phase's curvature gives, and the next step closes
 * in, then there is no other minimum on the way; the safe radius rules out one beside the way. */
INLINE bool falls_into(search *t, int k)
{
    phase *known = t->s->phases[k];
    const double *log_x = t->known_log_x + k * t->s->stride;
    const phase *trial = t->trial;
    if (trial->side != side_of(&known->f, known->f.rho) &&
        (may_condense(&trial->f) || may_condense(&known->f))) {
        return false;
    }
    lanes apart_sum = {0};
    lanes next_sum = {0};
    lanes excess_sum = {0};
    lanes slope_sum = {0};
    EACH_GROUP_OF (i, t->s) {
        lanes x = AT(known->f.x, i);
        lanes w = AT(trial->f.x, i);
        lanes change = AT(trial->lnphi, i) - AT(known->lnphi, i);
        apart_sum += (w - x) * (AT(t->log_w, i) - AT(log_x, i));
        next_sum += (AT(t->next, i) - x) * (AT(t->log_next, i) - AT(log_x, i));
        excess_sum += w * change;
        slope_sum += (w - x) * change;
    }
    double apart = lanes_sum(apart_sum);
    if (apart < 1e-6) {
        return fabs(trial->f.rho - known->f.rho) < 0.01 * known->f.rho;
    }
    double slope = lanes_sum(slope_sum);
    double whole = apart + slope;
    if (!(apart < 0.3 && whole > 0.1 * apart &&
          fabs(lanes_sum(excess_sum) - slope / 2) < 0.05 * whole &&
          lanes_sum(next_sum) < (1 - 0.6 * lesser(1, whole / apart)) * apart)) {
        return false;
    }
    t->radii[k] = isnan(t->radii[k]) ? safe_radius(t->s, known) : t->radii[k];
    return apart < t->radii[k] && fabs(local_slope(t, known) - slope) < 0.3 * whole;
}

/* Evaluates the trial at its mole fractions, and judges it. */
HOT static bool look(search *t, double tolerance, int wanted)
{
    solver *s = t->s;
    phase *trial = t->trial;
    if (!phase_at(trial, t->temperature, t->pressure, t->rho, tolerance, wanted)) {
        return false;
    }
    trial->side = side_of(&trial->f, trial->f.rho);
    lanes distance = {0};
    EACH_GROUP_OF (i, s) {
        AT(t->log_next, i) = AT(t->plane, i) - AT(trial->lnphi, i);
        distance += AT(trial->f.x, i) * (AT(t->log_w, i) - AT(t->log_next, i));
    }
    t->distance = lanes_sum(distance);
    EACH_GROUP_OF (i, s) {
        AT(t->log_next, i) += t->distance; /* keeps the exponentials in range */
    }
    if (!normalize_next(t)) {
        return false;
    }
    lanes movement = {0};
    EACH_GROUP_OF (i, s) {
        movement += (AT(t->next, i) - AT(trial->f.x, i)) * (AT(t->log_next, i) - AT(t->log_w, i));
    }
    t->movement = lanes_sum(movement);
    t->state = GOING;
    if (!t->thorough && t->distance < CLEARLY_UNSTABLE) {
        t->state = BELOW;
    } else if (!t->thorough && t->distance > 1e-3 &&
               t->movement < lesser(1e-4, 1e-3 * t->distance)) {
        t->state = SETTLED;
    } else if (t->distance > UNSTABLE_DISTANCE) {
        for (int k = 0; k < s->phase_count && t->state == GOING; k++) {
            t->state = falls_into(t, k) ? KNOWN : GOING;
        }
    }
    return true;
}

HOT static void take_logs(search *t)
{
    EACH_GROUP_OF (i, t->s) {
        AT(t->log_w, i) = lanes_log(AT(t->trial->f.x, i));
    }
}

/* The unknowns are 2 sqrt(W), in which the Hessian of an ideal mixture is the identity. */
HOT static bool gradient(void *data, const double *u, double *residual)
{
    search *t = data;
    double *w = t->trial->f.x;
    EACH_GROUP_OF (i, t->s) {
        AT(w, i) = 0.25 * AT(u, i) * AT(u, i);
    }
    t->amount = normalize(t->s, w, w);
    take_logs(t);
    t->trial->side = t->side;
    if (!look(t, DENSITY_EXACT, WANT_AMOUNTS)) {
        return false;
    }
    double level = log(t->amount) - t->offset;
    double objective = t->amount * (level + t->distance - 1);
    if (t->state == GOING && objective > t->objective + 1e-12) {
        return false;
    }
    t->objective = objective;
    t->side = t->trial->side;
    t->rho = t->trial->f.rho;
    copy(t->anchor, w, t->s->stride);
    /* A trial that is decided needs no more steps. */
    double half = t->state == GOING ? 0.5 : 0;
    EACH_GROUP_OF (i, t->s) {
        AT(residual, i) =
            half * AT(u, i) * (AT(t->log_w, i) + level + AT(t->trial->lnphi, i) - AT(t->plane, i));
    }
    return true;
}

HOT static bool hessian(void *data, const double *u, double *matrix)
{
    const search *t = data;
    int stride = t->s->stride;
    for (int i = 0; i < t->s->count; i++) {
        amount_row row = lnphi_by_amounts(&t->trial->f, i);
        double weight = 0.25 * u[i] / t->amount;
        EACH_GROUP_OF (j, t->s) {
            AT(matrix, i * stride + j) = weight * AT(u, j) * row_at(row, j);
        }
        matrix[i * stride + i] += 1;
    }
    return true;
}

static void limit_step(void *data, const double *u, double *step)
{
    (void)u;
    const search *t = data;
    double length = sqrt(dot(step, step, t->s->stride) / t->amount);
    for (int i = 0; length > 0.5 && i < t->s->count; i++) {
        step[i] *= 0.5 / length;
    }
}

/* From the trial's last point inside the domain. */
static void minimize(search *t)
{
    static const newton_problem problem = {.residual = gradient,
                                           .jacobian = hessian,
                                           .adjust_step = limit_step,
                                           .minimizes = true,
                                           .tolerance = 1e-10,
                                           .most_iterations = 40};
    EACH_GROUP_OF (i, t->s) {
        AT(t->unknowns, i) = 2 * lanes_sqrt(AT(t->anchor, i));
    }
    t->offset = t->distance;
    t->objective = INFINITY;
    t->side = t->trial->side;
    if (newton_solve(t->s->newton, &problem, t, t->s->count, t->unknowns)) {
        t->state = t->state == GOING ? SETTLED : t->state;
    } else {
        t->state = GOING;
        t->trial->side = t->side;
        copy(t->next, t->anchor, t->s->stride);
        EACH_GROUP_OF (i, t->s) {
            AT(t->log_next, i) = lanes_log(AT(t->anchor, i));
        }
    }
}

/* Steps to `next`, or as far towards it as the domain allows. Gives the share it fell short by. */
INLINE double substitute(search *t)
{
    double *w = t->trial->f.x;
    copy(w, t->next, t->s->stride);
    copy(t->log_w, t->log_next, t->s->stride);
    double retreat = 0;
    while (!look(t, DENSITY_ROUGH, WANT_MU)) {
        retreat = retreat < 0.4 ? 2 * retreat + 0.03 : (1 + retreat) / 2;
        if (retreat > 0.99) {
            t->state = LOST;
            return retreat;
        }
        EACH_GROUP_OF (i, t->s) {
            AT(w, i) = (1 - retreat) * AT(t->next, i) + retreat * AT(t->anchor, i);
        }
        take_logs(t);
    }
    t->rho = t->trial->f.rho;
    copy(t->anchor, w, t->s->stride);
    return retreat;
}

static void keep_if_lowest(search *t)
{
    /* One more substitution puts traces right, which the gradient hardly sees. */
    if (t->distance < t->lowest) {
        t->lowest = t->distance;
        copy(t->s->phases[SPARE]->f.x, t->state == SETTLED ? t->next : t->anchor, t->s->stride);
    }
}

HOT bool run_trial(search *t, int side)
{
    enum { ROUNDS = 4, FEWEST_STEPS = 3, MOST_STEPS = 10, MOST_RETREATS = 5 };
    t->trial->side = side;
    t->rho = 0;
    t->state = GOING;
    copy(t->anchor, t->s->phases[0]->f.x, t->s->stride);
    int retreats = 0;

    for (int round = 0; round < ROUNDS && t->state == GOING; round++) {
        double movement = INFINITY;
        for (int step = 1; step <= MOST_STEPS && t->state == GOING; step++) {
            double retreat = substitute(t);
            retreats += retreat > 0;
            /* A start that is far outside the domain stood for phases that cannot be looked at. */
            t->outcome.incomplete |= retreat > 0.3 && round == 0 && step == 1 && t->from_pure;
            t->state = t->state == GOING && retreats > MOST_RETREATS ? LOST : t->state;
            if (round == 0 && step >= FEWEST_STEPS && t->movement < 0.1 &&
                (t->movement > 0.3 * movement || t->movement < 1e-8)) {
                break;
            }
            movement = t->movement;
        }
        if (t->state == GOING) {
            minimize(t);
        }
    }
    if (t->state == GOING || t->state == LOST) {
        /* The last point inside the domain may still be below the plane. */
        copy(t->trial->f.x, t->anchor, t->s->stride);
        take_logs(t);
        bool below = look(t, DENSITY_EXACT, WANT_MU) && t->distance < UNSTABLE_DISTANCE;
        t->state = below ? BELOW : LOST;
    }
    t->outcome.incomplete |= t->state == LOST || t->trial->unsure;
    if (t->state == KNOWN || t->state == LOST) {
        return false;
    }
    t->outcome.unstable |= t->distance < UNSTABLE_DISTANCE;
    keep_if_lowest(t);
    return t->outcome.unstable && !t->thorough;
}
