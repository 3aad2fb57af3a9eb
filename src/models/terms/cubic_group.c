/* The cubic term at four states. With the shift c, and e = 1/(1 + rho c), it has eta = b rho e, and
 * alpha gains ln e. */
#define FOUR_STATES
#include "models/group_route.h"
#include "models/term.h"
#include "models/terms/cubic_formulas.h"

/* In a thinner gas, derivatives in ln rho lose the digits of the second one in rho. */
#define LEAST_PACKING 1e-6

typedef struct {
    lanes q, shift, per_covolume, per_kelvin;
    lanes e;
    log_surface alpha; /* in q and eta, without ln e */
    lanes *falls;      /* -2 T d(factor)/dT */
    lanes *scaled;     /* room for x times a factor or its rate */
} cubic_group;

static void layout(fluid_group *g, arena *a)
{
    size_t count = (size_t)g->model->count;
    cubic_group *own = g->stage = arena_take(a, 1, sizeof *own);
    g->factors = arena_take(a, 4 * count, sizeof(lanes));
    if (own != NULL) {
        own->falls = g->factors + count;
        own->scaled = own->falls + count;
    }
}

HOT static bool mix(fluid_group *g)
{
    const model *m = g->model;
    const cubic_parameters *p = leading_parameters(m);
    cubic_group *own = g->stage;
    lanes root = lanes_sqrt(g->temperature);
    own->per_kelvin = 1 / g->temperature;
    for (int i = 0; i < m->count; i++) {
        lanes fall = p->start_and_rate[m->stride + i] * root;
        lanes factor = p->start_and_rate[i] - fall;
        own->falls[i] = lanes_pick(factor < 0, -fall, fall);
        g->factors[i] = lanes_abs(factor);
        own->scaled[i] = g->factors[i] * g->x[i];
    }
    for (int i = 0; i < m->count; i++) {
        lanes parts[3];
        attraction_row(g, i, own->scaled, parts);
        g->pair_weights[i] =
            2 * g->factors[i] * (parts[0] - parts[1] * g->temperature - parts[2] * own->per_kelvin);
    }
    lanes b = g->sums[COVOLUME];
    own->shift = p->shifted ? g->sums[SHIFT] : splat(0);
    own->per_covolume = 1 / b;
    g->sums[m->weighted_count] = 0.5 * mean_of(g, g->pair_weights);
    own->q = g->sums[m->weighted_count] * own->per_covolume * own->per_kelvin;
    g->isotherms = (four_isotherms){
        .limit = density_at(splat(PACKING_LIMIT), b, own->shift),
        .critical_density = density_at(splat(p->equation.critical_packing), b, own->shift),
        .critical_temperature =
            g->temperature * own->q * (p->equation.omega_b / p->equation.omega_a)};
    return all(own->q > 0);
}

HOT static void heat(fluid_group *g)
{
    const model *m = g->model;
    const cubic_group *own = g->stage;
    lanes inverse = own->per_kelvin;
    lanes *rates = own->scaled + m->count;
    for (int i = 0; i < m->count; i++) {
        rates[i] = -0.5 * inverse * own->falls[i] * g->x[i];
    }
    g->energy_by_TT = splat(0);
    for (int i = 0; i < m->count; i++) {
        lanes still[3];
        lanes heated[3];
        attraction_row(g, i, own->scaled, still);
        attraction_row(g, i, rates, heated);
        lanes row = still[0] - still[1] * g->temperature - still[2] * inverse;
        lanes row_by_kij = still[2] * inverse * inverse - still[1];
        lanes row_by_factors = heated[0] - heated[1] * g->temperature - heated[2] * inverse;
        g->heated_weights[i] =
            2 * g->factors[i] * (row_by_kij + row_by_factors) - inverse * own->falls[i] * row;
        g->energy_by_TT += rates[i] * (2 * row_by_factors + 4 * row_by_kij - inverse * row) -
                           2 * own->scaled[i] * still[2] * inverse * inverse * inverse;
    }
    g->energy_by_T = 0.5 * mean_of(g, g->heated_weights);
}

HOT static void exact_densities(const fluid_group *g, const lanes *ideal_density, bool liquid,
                                lanes *rho)
{
    const cubic_parameters *p = leading_parameters(g->model);
    const cubic_group *own = g->stage;
    lanes b = g->sums[COVOLUME];
    *rho =
        density_at(packing_root(&p->equation, own->q, *ideal_density * b, liquid), b, own->shift);
}

/* Gives alpha in rho. */
INLINE log_series alpha_at(fluid_group *g, lanes rho, lane_mask *mine)
{
    const cubic_parameters *p = leading_parameters(g->model);
    cubic_group *own = g->stage;
    lanes e = own->e = p->shifted ? 1 / (1 + rho * own->shift) : splat(1);
    lanes eta = rho * e * g->sums[COVOLUME];
    *mine &= (eta > LEAST_PACKING) & (rho <= g->isotherms.limit);
    cubic_parts parts = cubic_parts_at(&p->equation, eta);
    log_surface *f = &own->alpha;
    f->t = f->tt = -own->q * parts.well[0];
    f->tr = -own->q * eta * parts.well[1];
    f->v = parts.repulsion[0] + f->t;
    f->r = eta * parts.repulsion[1] + f->tr;
    f->rr = f->r + eta * eta * (parts.repulsion[2] - own->q * parts.well[2]);
    log_series alpha = {f->v, f->r, f->rr};
    if (p->shifted) {
        lanes growth = rho * own->shift;
        alpha = log_sum(log_through(alpha, e, -growth * e * e), -1,
                        (log_series){lanes_log_1p(growth, e), growth * e, growth * e * e});
    }
    return alpha;
}

HOT static void points(fluid_group *g, pressure_kind kind, four_points *result, lane_mask *mine)
{
    (void)kind;
    log_series alpha = alpha_at(g, result->rho, mine);
    *result = (four_points){result->rho, result->rho * (1 + alpha.d), 1 + alpha.d + alpha.dd,
                            .a = alpha.v};
}

enum { DENSITY, TEMPERATURE, SIZE, ATTRACTION, SHIFTING, CUBIC_VARIABLES };

/* The gradient, and its rates as the variables move. */
INLINE void differentiate(const fluid_group *g, const lanes *rates, moving *d)
{
    const cubic_group *own = g->stage;
    const lanes inverses[] = {1 / g->rho, own->per_kelvin, own->per_covolume,
                              1 / g->sums[g->model->weighted_count]};
    lanes log_rates[SHIFTING];
    UNROLLED
    for (int k = 0; k < SHIFTING; k++) {
        log_rates[k] = rates[k] * inverses[k];
    }
    moving rho = {g->rho, rates[DENSITY]};
    moving growth = times(rho, (moving){own->shift, rates[SHIFTING]});
    moving e = reciprocal(own->e, growth.d * own->e);
    moving_surface f =
        move_surface(&own->alpha, log_rates[ATTRACTION] - log_rates[SIZE] - log_rates[TEMPERATURE],
                     log_rates[DENSITY] + log_rates[SIZE] - growth.d * own->e);
    const moving by_logs[] = {times(e, minus(f.r, growth)), scaled(-1, f.t), minus(f.r, f.t), f.t};
    UNROLLED
    for (int k = 0; k < SHIFTING; k++) {
        d[k] = times(by_logs[k], reciprocal(inverses[k], log_rates[k]));
    }
    d[SHIFTING] = scaled(-1, times(times(rho, e), (moving){f.r.v + 1, f.r.d}));
}

/* Without a shift, the pair sum has its place, and is written last. */
INLINE void place_variables(const fluid_group *g, const lanes *own, lanes *variables)
{
    variables[VARIABLE_RHO] = own[DENSITY];
    variables[VARIABLE_T] = own[TEMPERATURE];
    variables[FIRST_SUM + COVOLUME] = own[SIZE];
    variables[FIRST_SUM + SHIFT] = own[SHIFTING];
    variables[FIRST_SUM + g->model->weighted_count] = own[ATTRACTION];
}

HOT static void evaluate(fluid_group *g, derivative_order order, newton *sigma_solver,
                         lanes *gradient, lane_mask *mine)
{
    (void)order, (void)sigma_solver;
    static const lanes still[CUBIC_VARIABLES];
    moving d[CUBIC_VARIABLES];
    g->alpha = alpha_at(g, g->rho, mine);
    differentiate(g, still, d);
    place_variables(g, (const lanes[]){d[0].v, d[1].v, d[2].v, d[3].v, d[4].v}, gradient);
}

HOT static void curve(const fluid_group *g, const lanes *direction, lanes *product)
{
    const cubic_parameters *p = leading_parameters(g->model);
    const lanes rates[] = {direction[VARIABLE_RHO], direction[VARIABLE_T],
                           direction[FIRST_SUM + COVOLUME],
                           direction[FIRST_SUM + g->model->weighted_count],
                           p->shifted ? direction[FIRST_SUM + SHIFT] : splat(0)};
    moving d[CUBIC_VARIABLES];
    differentiate(g, rates, d);
    place_variables(g, (const lanes[]){d[0].d, d[1].d, d[2].d, d[3].d, d[4].d}, product);
}

const group_route cubic_group_route = {.layout = layout,
                                       .mix = mix,
                                       .heat = heat,
                                       .points = points,
                                       .exact_densities = exact_densities,
                                       .evaluate = evaluate,
                                       .curve = curve};
