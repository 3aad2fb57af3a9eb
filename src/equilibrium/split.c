#include "equilibrium/split.h"

#include "equilibrium/phase_amounts.h"
#include "equilibrium/result.h"
#include "equilibrium/stability.h"
#include "properties/fugacity.h"

#define NEAR_CRITICAL_SEPARATION 0.35

enum { MOST_PHASES = KBP_MAX_PHASES + 1, BLOCKS = KBP_MAX_PHASES - 1 };

/* Each compound's largest amount follows from the balance, so that no small one is a difference.
 * Its other amounts are the unknowns, in units of their values at the start. */
typedef struct {
    solver *s;
    double temperature, pressure;
    double *amounts, *accepted; /* a vector for each phase */
    double *potentials;         /* ln(f/p), likewise */
    double gibbs;
    double rho[MOST_PHASES];
    int sides[MOST_PHASES];
    double *units, *unknowns, *scale; /* a block of N for each phase but one */
    double *newcomer; /* the mole fractions that the empty last phase came with, or null */
    double *weights;  /* a vector for each phase and block */
    refusal trouble;  /* of the last phase to leave the domain */
} split;

INLINE double *of_phase(const split *t, double *vectors, int k)
{
    return vectors + k * t->s->stride;
}

INLINE double update_potentials(split *t, int k)
{
    const phase *ph = t->s->phases[k];
    double *potentials = of_phase(t, t->potentials, k);
    EACH_GROUP_OF (i, t->s) {
        AT(potentials, i) = lanes_log(AT(ph->f.x, i)) + AT(ph->lnphi, i);
    }
    return dot(of_phase(t, t->amounts, k), potentials, t->s->stride);
}

static void accept(split *t, double gibbs)
{
    t->gibbs = gibbs;
    for (int k = 0; k < t->s->phase_count; k++) {
        const fluid *f = &t->s->phases[k]->f;
        t->rho[k] = f->rho;
        t->sides[k] = side_of(f, f->rho);
    }
    copy(t->accepted, t->amounts, t->s->phase_count * t->s->stride);
}

/* Evaluates the amounts, and accepts them unless the Gibbs energy rises by more than `slack`. */
HOT static bool try_amounts(split *t, double tolerance, int wanted, double slack)
{
    solver *s = t->s;
    double gibbs = 0;
    for (int k = 0; k < s->phase_count; k++) {
        phase *ph = s->phases[k];
        ph->fraction = total(of_phase(t, t->amounts, k), s->stride);
        if (ph->fraction > 0) {
            normalize(s, of_phase(t, t->amounts, k), ph->f.x);
            ph->side = t->sides[k];
            if (!phase_at(ph, t->temperature, t->pressure, t->rho[k], tolerance, wanted)) {
                t->trouble = ph->f.trouble;
                return false;
            }
            gibbs += update_potentials(t, k);
        }
    }
    if (!(gibbs <= t->gibbs + slack)) {
        return false;
    }
    accept(t, gibbs);
    return true;
}

static void remove_phase(split *t, int k)
{
    int last = --t->s->phase_count;
    swap_phases(t->s, k, last);
    copy(of_phase(t, t->amounts, k), of_phase(t, t->amounts, last), t->s->stride);
    accept(t, t->gibbs);
}

/* Moves to the amounts, or part of the way if they are no better, then drops empty phases. */
static bool step_to_amounts(split *t)
{
    enum { MOST_HALVINGS = 6 };
    solver *s = t->s;
    for (int halving = 0; !try_amounts(t, DENSITY_ROUGH, WANT_MU, 1e-8); halving++) {
        if (halving == MOST_HALVINGS || isinf(t->gibbs)) {
            return false;
        }
        for (int i = 0; i < s->phase_count * s->stride; i++) {
            t->amounts[i] = (t->amounts[i] + t->accepted[i]) / 2;
        }
    }
    for (int k = s->phase_count - 1; k >= 0; k--) {
        if (s->phases[k]->fraction == 0) {
            remove_phase(t, k);
        }
    }
    return true;
}

/* Joins two phases that have become one. */
static bool merge_twins(split *t)
{
    solver *s = t->s;
    for (int k = 1; k < s->phase_count; k++) {
        for (int l = 0; l < k; l++) {
            if (phase_separation(s, s->phases[k], s->phases[l]) < LEAST_SEPARATION) {
                EACH_GROUP_OF (i, s) {
                    AT(of_phase(t, t->amounts, l), i) += AT(of_phase(t, t->amounts, k), i);
                }
                remove_phase(t, k);
                return true;
            }
        }
    }
    return false;
}

/* The phase whose amount of compound i is in `block`. */
INLINE int phase_of(const split *t, int block, int i)
{
    return block + (block >= t->s->split_references[i]);
}

HOT static bool gradient(void *data, const double *u, double *residual)
{
    split *t = data;
    const solver *s = t->s;
    int count = s->count;
    int stride = s->stride;
    int blocks = s->phase_count - 1;
    for (int i = 0; i < count; i++) {
        double rest = s->feed[i];
        for (int a = 0; a < blocks; a++) {
            rest -= t->amounts[phase_of(t, a, i) * stride + i] =
                u[a * count + i] * t->units[a * count + i];
        }
        t->amounts[s->split_references[i] * stride + i] = rest;
        /* A reference that has dwindled loses its digits; a new start chooses another. */
        if (rest < 1e-3 * s->feed[i]) {
            return false;
        }
    }
    if (!try_amounts(t, DENSITY_EXACT, WANT_AMOUNTS, 1e-12)) {
        return false;
    }
    for (int a = 0; a < blocks; a++) {
        for (int i = 0; i < count; i++) {
            double gap = t->potentials[phase_of(t, a, i) * stride + i] -
                         t->potentials[s->split_references[i] * stride + i];
            residual[a * count + i] = s->feed[i] > 0 ? gap : 0;
        }
    }
    return true;
}

/* Scaled so that the diagonal of the ideal part is 1. */
INLINE void fill_weights(split *t, double *matrix, int width)
{
    const solver *s = t->s;
    int count = s->count;
    int stride = s->stride;
    int blocks = s->phase_count - 1;
    for (int i = 0; i < s->phase_count * BLOCKS * stride; i += LANES) {
        AT(t->weights, i) = splat(0);
    }
    AT(t->scale, width - LANES) = splat(0);
    for (int a = 0; a < blocks; a++) {
        for (int i = 0; i < count; i++) {
            int own = phase_of(t, a, i);
            int reference = s->split_references[i];
            double rest = t->amounts[reference * stride + i];
            double scale = sqrt(1 / (1 / t->amounts[own * stride + i] + 1 / rest));
            int at = a * count + i;
            t->scale[at] = scale;
            t->weights[(own * BLOCKS + a) * stride + i] = scale;
            t->weights[(reference * BLOCKS + a) * stride + i] = -scale;
            matrix[at * width + at] = 1;
            if (a == 1 && rest > 0) {
                matrix[at * width + i] = matrix[i * width + at] = scale * t->scale[i] / rest;
            }
        }
    }
}

HOT static bool hessian(void *data, const double *u, double *matrix)
{
    (void)u;
    split *t = data;
    const solver *s = t->s;
    int count = s->count;
    int stride = s->stride;
    int blocks = s->phase_count - 1;
    int width = padded(blocks * count);
    fill_weights(t, matrix, width);
    for (int k = 0; k < s->phase_count; k++) {
        const double *weights = t->weights + k * BLOCKS * stride;
        double inverse = 1 / s->phases[k]->fraction;
        for (int i = 0; i < count; i++) {
            amount_row row = lnphi_by_amounts(&s->phases[k]->f, i);
            row.shift -= 1;
            for (int a = 0; a < blocks; a++) {
                double own = weights[a * stride + i] * inverse;
                for (int b = 0; b < blocks && own != 0; b++) {
                    double *into = matrix + (a * count + i) * width + b * count;
                    EACH_GROUP_OF (j, s) {
                        AT(into, j) += own * AT(weights, b * stride + j) * row_at(row, j);
                    }
                }
            }
        }
    }
    return true;
}

static const double *scaling(void *data)
{
    return ((const split *)data)->scale;
}

/* No phase may lose more than nine tenths in a step, and no amount may turn negative. */
HOT static void keep_positive(void *data, const double *u, double *step)
{
    const split *t = data;
    const solver *s = t->s;
    int count = s->count;
    int blocks = s->phase_count - 1;
    double change[KBP_MAX_PHASES] = {0};
    double length = 1;
    for (int i = 0; i < count; i++) {
        int reference = s->split_references[i];
        double taken = 0;
        for (int a = 0; a < blocks; a++) {
            change[phase_of(t, a, i)] += step[a * count + i];
            taken += step[a * count + i];
        }
        change[reference] -= taken;
        double available = 0.9 * t->amounts[reference * s->stride + i];
        length = taken * length > available ? available / taken : length;
    }
    for (int k = 0; k < s->phase_count; k++) {
        double available = 0.9 * s->phases[k]->fraction;
        length = -change[k] * length > available ? -available / change[k] : length;
    }
    for (int a = 0; a < blocks; a++) {
        for (int i = 0; i < count; i++) {
            int at = a * count + i;
            int k = phase_of(t, a, i);
            /* A mole fraction that would halve falls on a curve instead, as its logarithm would. */
            double growth = 1 + length * change[k] / s->phases[k]->fraction;
            double moved = s->feed[i] > 0 ? length * step[at] / t->units[at] : 0;
            double ratio = (1 + moved / u[at]) / growth;
            step[at] =
                ratio < 0.5 ? u[at] * (growth * 0.5 * exp(greater(2 * ratio - 1, -20)) - 1) : moved;
        }
    }
}

static bool minimize(split *t)
{
    static const newton_problem problem = {.residual = gradient,
                                           .jacobian = hessian,
                                           .scaling = scaling,
                                           .adjust_step = keep_positive,
                                           .minimizes = true,
                                           .tolerance = FUGACITY_TOLERANCE,
                                           .most_iterations = 25};
    solver *s = t->s;
    int blocks = s->phase_count - 1;
    for (int i = 0; i < s->count; i++) {
        int largest = 0;
        for (int k = 1; k < s->phase_count; k++) {
            largest =
                t->amounts[k * s->stride + i] > t->amounts[largest * s->stride + i] ? k : largest;
        }
        s->split_references[i] = largest;
        for (int a = 0; a < blocks; a++) {
            t->units[a * s->count + i] = t->amounts[phase_of(t, a, i) * s->stride + i];
            t->unknowns[a * s->count + i] = 1;
        }
    }
    t->gibbs += 1e-8; /* it came from rough densities */
    return newton_solve(s->newton, &problem, t, blocks * s->count, t->unknowns);
}

static split start_split(solver *s, bool balanced)
{
    double *work = s->split_work;
    split t = {
        .s = s, .temperature = s->phases[0]->f.temperature, .pressure = s->phases[0]->pressure};
    t.amounts = carve(s, &work, MOST_PHASES);
    t.accepted = carve(s, &work, MOST_PHASES);
    t.potentials = carve(s, &work, MOST_PHASES);
    t.units = carve(s, &work, BLOCKS);
    t.unknowns = carve(s, &work, BLOCKS);
    t.scale = carve(s, &work, BLOCKS);
    t.weights = carve(s, &work, KBP_MAX_PHASES * BLOCKS);
    if (balanced) {
        t.newcomer = carve(s, &work, 1);
        copy(t.newcomer, s->phases[s->phase_count - 1]->f.x, s->stride);
    }
    double gibbs = 0;
    for (int k = 0; k < s->phase_count; k++) {
        EACH_GROUP_OF (i, s) {
            AT(of_phase(&t, t.amounts, k), i) = s->phases[k]->fraction * AT(s->phases[k]->f.x, i);
        }
        gibbs += update_potentials(&t, k);
    }
    accept(&t, balanced ? gibbs : INFINITY);
    return t;
}

static bool all_there(const split *t)
{
    for (int k = 0; k < t->s->phase_count; k++) {
        if (!(total(of_phase(t, t->amounts, k), t->s->stride) > 0)) {
            return false;
        }
    }
    return true;
}

/* Gives the empty last phase, with its own composition, the largest amount that still lowers the
 * Gibbs energy. That comes out of one parent, or with -1 out of every phase. */
static bool bud_off(split *t, int parent)
{
    enum { MOST_HALVINGS = 20 };
    solver *s = t->s;
    int last = s->phase_count - 1;
    const double *source = parent >= 0 ? of_phase(t, t->accepted, parent) : s->feed;
    double *bud = of_phase(t, t->amounts, last);
    double scale = 1;
    for (int i = 0; i < s->count; i++) {
        bud[i] = t->newcomer[i];
        scale = bud[i] > 0 ? lesser(source[i] / bud[i], scale) : scale;
    }
    for (int halving = 0; halving < MOST_HALVINGS; halving++, scale = 1) {
        for (int i = 0; i < s->count; i++) {
            bud[i] *= scale / 2;
            for (int k = 0; k < last; k++) {
                double kept =
                    bud[i] > 0 && (parent < 0 || k == parent) ? 1 - bud[i] / source[i] : 1;
                of_phase(t, t->amounts, k)[i] = kept * of_phase(t, t->accepted, k)[i];
            }
        }
        if (try_amounts(t, DENSITY_EXACT, WANT_MU, 0)) {
            return true;
        }
    }
    return false;
}

/* Near a critical point substitution makes a new phase far too small for Newton's method to grow.
 */
static bool bud_off_twin(split *t)
{
    solver *s = t->s;
    int last = s->phase_count - 1;
    for (int k = 0; k < last && last < KBP_MAX_PHASES; k++) {
        if (phase_separation(s, s->phases[k], s->phases[last]) < NEAR_CRITICAL_SEPARATION) {
            return bud_off(t, k);
        }
    }
    return false;
}

/* Newton's method shrinks a phase that should not be there, but never empties it. */
static void drop_vanishing(split *t, const double *before)
{
    solver *s = t->s;
    for (int k = 0; k < s->phase_count; k++) {
        if (total(of_phase(t, t->accepted, k), s->stride) < 1e-7 * before[k]) {
            copy(t->amounts, t->accepted, s->phase_count * s->stride);
            EACH_GROUP_OF (i, s) {
                lanes z = AT(s->feed, i);
                lanes growth =
                    lanes_pick(z > 0, z / (z - AT(of_phase(t, t->accepted, k), i)), splat(0));
                for (int l = 0; l < s->phase_count; l++) {
                    AT(of_phase(t, t->amounts, l), i) *= growth;
                }
            }
            remove_phase(t, k);
            return;
        }
    }
}

/* Successive substitution, then Newton's method. False if it must be tried again. */
static bool converge(split *t, int substitutions, bool first)
{
    solver *s = t->s;
    for (int k = 0; k < substitutions && s->phase_count > 1; k++) {
        distribute_feed(s, t->amounts);
        /* Newton's method evaluates the last step itself. */
        bool hand_over =
            first && k == substitutions - 1 && s->phase_count <= KBP_MAX_PHASES && all_there(t);
        if (!hand_over && !step_to_amounts(t)) {
            /* In a strongly attracting mixture substitution overshoots, and even its direction is
             * wrong. */
            if (!(k == 0 && first && t->newcomer != NULL && bud_off(t, -1))) {
                copy(t->amounts, t->accepted, s->phase_count * s->stride);
            }
            break;
        }
    }
    if (s->phase_count == 1) {
        copy(t->amounts, s->feed, s->stride);
        return try_amounts(t, DENSITY_EXACT, WANT_MU, INFINITY);
    }
    double before[MOST_PHASES] = {0};
    for (int k = 0; k < s->phase_count; k++) {
        before[k] = total(of_phase(t, t->amounts, k), s->stride);
        if (!(before[k] > 0) || k == KBP_MAX_PHASES) {
            return false;
        }
    }
    if (minimize(t)) {
        return !merge_twins(t);
    }
    drop_vanishing(t, before);
    return false;
}

int32_t split_feed(solver *s, bool balanced)
{
    enum { ROUNDS = 12, FIRST_SUBSTITUTIONS = 3, LATER_SUBSTITUTIONS = 12 };
    split t = start_split(s, balanced);
    for (int round = 0; round < ROUNDS; round++) {
        int substitutions =
            round > 0 ? LATER_SUBSTITUTIONS
                      : (t.newcomer != NULL && bud_off_twin(&t) ? 0 : FIRST_SUBSTITUTIONS);
        if (converge(&t, substitutions, round == 0)) {
            return KBP_OK;
        }
        if (t.trouble.format != NULL && round >= 2) {
            s->phases[0]->f.trouble = t.trouble;
            fluid_explain(&s->phases[0]->f, s->report);
            return report_fail(s->report, KBP_ERROR_DOMAIN,
                               "the mixture splits, and for one of its phases %s",
                               s->report->message);
        }
        t.trouble.format = NULL;
        copy(t.amounts, t.accepted, s->phase_count * s->stride);
        if (isinf(t.gibbs) || !try_amounts(&t, DENSITY_EXACT, WANT_MU, INFINITY)) {
            break;
        }
        merge_twins(&t);
    }
    if (s->phase_count > KBP_MAX_PHASES) {
        return report_fail(s->report, KBP_ERROR_UNAVAILABLE,
                           "at T = %g and p = %g the mixture has more than three phases",
                           t.temperature, t.pressure);
    }
    return report_fail(s->report, KBP_ERROR_CONVERGENCE,
                       "the phase split at T = %.10g and p = %.10g did not converge", t.temperature,
                       t.pressure);
}
