/* Hydrogen bonds, by Wertheim's first-order theory (J. Stat. Phys. 35, 19, 1984). A donor site of
 * strength d and an acceptor site of strength a bond with Delta = g d a, where a strength is
 * sqrt(kappa (exp(epsilon/T) - 1)) and g is Carnahan and Starling's contact value.
 *
 * With y = rho g, and D and A the strengths of all the free donors and acceptors per molecule,
 *
 *     Q = y D A - sum over donors of x n ln(1 + y d A) - sum over acceptors of x n ln(1 + y a D)
 *
 * is alpha where it is stationary in D and A (after Michelsen and Hendriks, Fluid Phase Equilib.
 * 180, 165, 2001). So any mixture has two unknowns, and first derivatives can hold them still. */
#include "models/terms/registry.h"
#include "models/terms/segments.h"

enum { DONORS, ACCEPTORS, KINDS };
/* The state sums: of each compound's part in Q, of its free strengths of each kind, and of the
 * slope of its part in T. */
enum { PART, FREE, PART_BY_T = FREE + KINDS, STATE_SUMS };

typedef struct {
    int compound, kind;
    bonding_sites sites;
} site_type;

typedef struct {
    int count;
    site_type types[];
} association_parameters;

/* The stage has one for each type of site. */
typedef struct {
    double amount, strength; /* x n; d or a */
    double rate, bend;       /* the strength's first and second derivatives in T, over itself */
    double free;             /* the fraction not bonded, in the second stage */
} site_state;

static bonding_sites sites_of(const compound *c, int kind)
{
    return kind == DONORS ? c->donors : c->acceptors;
}

static int32_t plan(const model *m, term_use *use, report *r)
{
    (void)r;
    size_t counts[KINDS] = {0};
    for (int i = 0; i < m->count; i++) {
        for (int kind = 0; kind < KINDS; kind++) {
            counts[kind] += sites_of(&m->spec.compounds[i], kind).count > 0;
        }
    }
    size_t types = counts[DONORS] + counts[ACCEPTORS];
    use->idle = counts[DONORS] == 0 || counts[ACCEPTORS] == 0;
    use->state_sums = m->count > 1 ? STATE_SUMS : 0;
    use->parameter_size = sizeof(association_parameters) + types * sizeof(site_type);
    use->stage_size = types * sizeof(site_state);
    return KBP_OK;
}

static void fill(model *m, const term_use *use)
{
    association_parameters *p = use->parameters;
    for (int i = 0; i < m->count; i++) {
        const compound *c = &m->spec.compounds[i];
        for (int kind = 0; kind < KINDS; kind++) {
            site_type type = {i, kind, sites_of(c, kind)};
            type.sites.volume *= model_volume(m, 1);
            if (type.sites.count > 0) {
                p->types[p->count++] = type;
            }
        }
        if (c->donors.count > 0 && c->acceptors.count > 0) {
            m->doubts[i] &= ~DOUBT_HYDROGEN_BONDS;
            m->associates = true;
        }
    }
}

HOT static bool mix(fluid *f, const term_use *use)
{
    const double steepest = 300; /* so that a trace in a cryogenic fluid cannot overflow */
    const association_parameters *p = use->parameters;
    site_state *states = stage_of(f, use);
    double inverse = 1 / f->temperature;
    for (int k = 0; k < p->count; k++) {
        const site_type *type = &p->types[k];
        double exponent = type->sites.energy * inverse;
        double amount = f->x[type->compound] * type->sites.count;
        thermal level =
            exponent < steepest ? thermal_power(exponent, -1) : thermal_power(steepest, 0);
        thermal excess = thermal_exp(level) - (thermal){1, 0, 0, 0};
        thermal strength = thermal_raised(type->sites.volume * excess, 0.5);
        double scale = inverse / strength[0];
        states[k] = (site_state){amount, strength[0], strength[1] * scale,
                                 2 * strength[2] * scale * inverse, 1};
    }
    segment_core_size(f);
    return true;
}

typedef struct {
    const association_parameters *parameters;
    site_state *states;
    double y;
    double free[KINDS];    /* D and A */
    double squares[KINDS]; /* y sum x n (strength X)^2 */
} bonds;

/* The sites of one kind, given the free strength of the other. */
INLINE void balance(bonds *b, int kind, double other)
{
    double sum = 0;
    double squares = 0;
    for (int k = 0; k < b->parameters->count; k++) {
        site_state *s = &b->states[k];
        if (b->parameters->types[k].kind == kind) {
            s->free = 1 / (1 + b->y * s->strength * other);
            double part = s->strength * s->free;
            sum += s->amount * part;
            squares += s->amount * part * part;
        }
    }
    b->free[kind] = sum;
    b->squares[kind] = b->y * squares;
}

/* The answer if each kind had sites of one strength. `most` receives A without any bonds. */
INLINE double first_guess(const bonds *b, double *most)
{
    double sums[KINDS] = {0};
    double amounts[KINDS] = {1e-300, 1e-300};
    for (int k = 0; k < b->parameters->count; k++) {
        int kind = b->parameters->types[k].kind;
        sums[kind] += b->states[k].amount * b->states[k].strength;
        amounts[kind] += b->states[k].amount;
    }
    *most = sums[ACCEPTORS];
    double bonding = b->y * (sums[DONORS] / amounts[DONORS]) * (*most / amounts[ACCEPTORS]);
    double linear = 1 + bonding * (amounts[DONORS] - amounts[ACCEPTORS]);
    double square = bonding * amounts[ACCEPTORS];
    double root = sqrt(linear * linear + 4 * square);
    return *most * (linear > 0 ? 2 / (linear + root) : (root - linear) / (2 * square));
}

/* A less the acceptors that it leaves free is convex in A, so Newton's method closes in from above.
 * From below, a step may only lead above. */
INLINE bool find_bonds(bonds *b)
{
    enum { MOST_STEPS = 200 };
    double most = 0;
    double acceptors = first_guess(b, &most);
    bool last = false;
    for (int k = 0; k < MOST_STEPS; k++) {
        balance(b, DONORS, acceptors);
        balance(b, ACCEPTORS, b->free[DONORS]);
        double miss = acceptors - b->free[ACCEPTORS];
        if (last || !(fabs(miss) > 4e-16 * acceptors)) {
            return isfinite(miss);
        }
        double slope = 1 - b->squares[DONORS] * b->squares[ACCEPTORS];
        double step = slope > 0 ? -miss / slope : 9 * acceptors;
        last = fabs(step) < 1e-8 * acceptors || fabs(miss) < 2e-15 * acceptors;
        acceptors = greater(lesser(acceptors + step, most), 1e-3 * acceptors);
    }
    return false;
}

/* Q, and its derivatives in y and T with D and A held still. `pull` has the derivatives of the free
 * strengths of each kind, held likewise, in y and in T. */
typedef struct {
    double value, by_y, by_T, by_yy, by_yT, by_TT;
    double pull[KINDS][2];
} held_energy;

INLINE held_energy hold_bonds(fluid *f, const term_use *use, const bonds *b, derivative_order order)
{
    double both = b->free[DONORS] * b->free[ACCEPTORS];
    held_energy q = {.value = b->y * both, .by_y = -both};
    bool weighs = use->state_sums > 0 && order > ORDER_DENSITY;
    for (int sum = 0; weighs && sum < STATE_SUMS; sum++) {
        clear(state_weights(f, use, sum), f->model->stride);
    }
    for (int k = 0; k < b->parameters->count; k++) {
        const site_type *type = &b->parameters->types[k];
        const site_state *s = &b->states[k];
        if (s->amount == 0 && !weighs) {
            continue;
        }
        double drawn = s->strength * b->free[1 - type->kind];
        double part = -log1p(b->y * drawn);
        double bonded_per_y = drawn * s->free;
        double bonded = b->y * bonded_per_y;
        double response = s->amount * s->strength * s->free * s->free;
        q.value += s->amount * part;
        q.by_T -= s->amount * bonded * s->rate;
        q.by_yy += s->amount * bonded_per_y * bonded_per_y;
        q.by_yT -= s->amount * bonded_per_y * s->free * s->rate;
        q.by_TT -= s->amount * bonded * (s->bend - bonded * s->rate * s->rate);
        q.pull[type->kind][0] -= response * drawn;
        q.pull[type->kind][1] += response * s->rate;
        if (weighs) {
            double count = type->sites.count;
            state_weights(f, use, PART)[type->compound] += count * part;
            state_weights(f, use, FREE + type->kind)[type->compound] =
                count * s->strength * s->free;
            state_weights(f, use, PART_BY_T)[type->compound] -= count * bonded * s->rate;
        }
    }
    return q;
}

HOT static var alpha(fluid *f, const term_use *use, var rho, derivative_order order)
{
    const segment_fluid *s = segments_of(f);
    tape *t = &f->tape;
    var eta = mul(t, s->density, s->core_size);
    series contact = series_product(POLYNOMIAL(eta.v, 1, -0.5), series_pole(eta.v, 3));
    var y = mul(t, rho, of_series(t, eta, contact));
    bonds b = {.parameters = use->parameters, .states = stage_of(f, use), .y = y.v};
    /* Far below freezing, the few sites that are free are lost in rounding. */
    if (!find_bonds(&b) || !(1 - b.squares[DONORS] * b.squares[ACCEPTORS] > 1e-13)) {
        return fluid_refuse(f,
                            "at density %g it is too cold (T = %g) for the model's hydrogen bonds",
                            rho.v, f->temperature);
    }
    held_energy q = hold_bonds(f, use, &b, order);
    var temperature = fluid_temperature(f);
    var result = binary(t, y, temperature, q.value, q.by_y, q.by_T, q.by_yy, q.by_yT, q.by_TT);
    bool in_amounts = use->state_sums > 0 && order == ORDER_SECOND;
    if (use->state_sums > 0 && order > ORDER_DENSITY) {
        result = add(t, result, state_sum_change(f, use, PART));
    }
    if (in_amounts) {
        result =
            add(t, result, mul(t, state_sum_change(f, use, PART_BY_T), change_of(temperature)));
        var part_by_y = combine(t, -b.free[ACCEPTORS], state_sum_change(f, use, FREE + DONORS),
                                -b.free[DONORS], state_sum_change(f, use, FREE + ACCEPTORS));
        result = add(t, result, mul(t, part_by_y, change_of(y)));
    }
    /* Letting D and A follow adds -y g' H^-1 g/2, where y H is the Hessian of Q in A and D, and
     * -y g the change of its gradient. */
    var g[KINDS];
    for (int kind = 0; kind < KINDS; kind++) {
        g[kind] =
            combine(t, q.pull[kind][0], change_of(y), q.pull[kind][1], change_of(temperature));
        g[kind] = in_amounts ? add(t, g[kind], state_sum_change(f, use, FREE + kind)) : g[kind];
    }
    double scale = y.v / (1 - b.squares[DONORS] * b.squares[ACCEPTORS]);
    return add(t, result,
               binary(t, g[DONORS], g[ACCEPTORS], 0, 0, 0, scale * b.squares[ACCEPTORS], -scale,
                      scale * b.squares[DONORS]));
}

const model_term association_term = {
    .label =
        {"association", "Hydrogen bonds between donor and acceptor sites",
         "Wertheim, J. Stat. Phys. 35, 19 (1984); Michelsen and Hendriks, Fluid Phase Equilib. "
         "180, 165 (2001)",
         "that of the chain"},
    .plan = plan,
    .fill = fill,
    .mix = mix,
    .alpha = alpha};
