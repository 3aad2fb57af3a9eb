#include "transport/scaling.h"

#include "transport/water.h"

/* A liquid this viscous is a glass. The limit keeps results finite. */
#define HIGHEST_ORDINATE 60.0

/* An estimate that has less than this share of a result moves it by a few per cent at most. */
#define NOTABLE_SHARE 0.1

/* Hot cubics can have a residual entropy of either sign, and a real fluid's is above this many
 * times its reduced density. */
#define LEAST_ENTROPY 0.1

/* Nor does it count for more than this many times the liquid's, density for density: a vapour of
 * dimers has the entropy of a liquid, but not its collisions. */
#define MOST_ENTROPY 3.0

/* The terms of viscosity for water with anything, and for a compound that forms hydrogen bonds with
 * one that does not: the medians of the fitted pairs. */
static const double with_water[PAIR_TERMS] = {0.73, 0, 1.2};
static const double broken_bonds[PAIR_TERMS] = {-0.19, 0, 0};
static const double no_terms[PAIR_TERMS];

/* The slope of a liquid's bulk modulus in pressure, as in Murnaghan's equation. */
#define STIFFENING 10.0

/* What flow_state_of leaves in the work vectors, for each compound that is present. */
enum {
    ENTROPIES,
    VOLUMES,
    FRACTIONS,
    GAS_VISCOSITIES,
    HINDRANCES,
    LOG_SIZES,
    SPARE_VECTOR = LOG_SIZES
};

/* The denominators of Wilke's rule, J. Chem. Phys. 18, 517 (1950), which Mason and Saxena use for
 * conductivity too. Each term is split into a part that is the same for both compounds and a part
 * of the one that hinders. */
static void find_hindrances(transport_curves *t, const double *x, double temperature)
{
    const compound_curves *c = t->compounds;
    double *hindrances = t->work[HINDRANCES];
    double *speeds = t->work[FRACTIONS];
    double *weights = t->work[SPARE_VECTOR];
    double log_t = log(temperature);
    for (int i = 0; i < t->model->count; i++) {
        if (!(x[i] > 0)) {
            continue;
        }
        double viscosity = exp(knots_at(&c[i].flow[VISCOSITY].gas, log_t));
        t->work[GAS_VISCOSITIES][i] = viscosity;
        speeds[i] = sqrt(viscosity) / c[i].mass_root;
        weights[i] = x[i] * c[i].scales.mass / viscosity;
        hindrances[i] = x[i];
        for (int j = 0; j < i; j++) {
            if (x[j] > 0) {
                double both = speeds[i] + speeds[j];
                double shared = both * both / sqrt(8 * (c[i].scales.mass + c[j].scales.mass));
                hindrances[i] += shared * weights[j];
                hindrances[j] += shared * weights[i];
            }
        }
    }
}

/* A liquid mixture's excess entropy and volume differ from model to model, and tell little of its
 * viscosity. So it is measured against itself at the liquids' pressure, which leaves only the
 * effect of pressure. That state is extrapolated from this one, as long as it is near. */
static void remove_excess(const transport_curves *t, const flow_state *s, ideal_solution *reference)
{
    double weight = reference->blended * ramp(s->density * reference->volume, 0.7, 0.8) *
                    ramp(s->stiffness, 1, 3);
    if (!(weight > 0)) {
        return;
    }
    double pressure = 0;
    for (int i = 0; i < t->model->count; i++) {
        const transport_scales *c = &t->compounds[i].scales;
        pressure += s->x[i] > 0
                        ? s->x[i] * liquid_pressure(
                                        c, lesser(s->temperature, WARMEST_LIQUID * c->temperature))
                        : 0;
    }
    double strain = (pressure / (s->density * GAS_CONSTANT * s->temperature) - s->z) / s->stiffness;
    double log_compression = log(greater(0.2, 1 + STIFFENING * strain)) / STIFFENING;
    double entropy =
        s->entropy * exp(log_compression * greater(0, lesser(4, s->entropy_slope / s->entropy)));
    weight *= ramp(fabs(log_compression), 0.15, 0.04);
    reference->entropy += weight * (entropy - reference->entropy);
    reference->volume += weight * (exp(-log_compression) / s->density - reference->volume);
}

flow_state flow_state_of(transport_curves *t, const fluid *f, double ideal_cp)
{
    double temperature = f->temperature;
    double reduced_density = 0;
    for (int i = 0; i < t->model->count; i++) {
        reduced_density += f->x[i] > 0 ? f->x[i] * f->rho / t->compounds[i].scales.density : 0;
    }
    ideal_solution liquids =
        ideal_solution_of(t, f->x, temperature, t->work[ENTROPIES], t->work[VOLUMES]);
    double entropy =
        lesser(residual_entropy(f), MOST_ENTROPY * liquids.entropy * f->rho * liquids.volume);
    flow_state s = {.liquids = liquids,
                    .x = f->x,
                    .temperature = temperature,
                    .density = f->rho,
                    .entropy = greater(entropy, LEAST_ENTROPY * reduced_density),
                    .entropy_slope = f->rho * (f->a_r + temperature * f->a_Tr),
                    .z = fluid_z(f),
                    .stiffness = fluid_slope(f),
                    .heating = fluid_z(f) + f->rho * temperature * f->a_Tr,
                    .cv = ideal_cp - 1 - temperature * (2 * f->a_T + temperature * f->a_TT)};
    remove_excess(t, &s, &s.liquids);
    find_hindrances(t, f->x, temperature);
    for (int i = 0; i < t->model->count; i++) {
        double volume = f->x[i] > 0 ? t->work[VOLUMES][i] : 0;
        t->work[FRACTIONS][i] = f->x[i] * volume / liquids.volume;
        t->work[LOG_SIZES][i] = f->x[i] > 0 ? log(volume * t->work[ENTROPIES][i]) : 0;
    }
    return s;
}

/* Rosenfeld's unit over s^(2/3), after Bell, PNAS 116, 4070 (2019). `density_per_entropy` stays
 * finite in a thin gas. */
static double unit_of(double mass, list_kind kind, double temperature, double density_per_entropy)
{
    double momentum = sqrt(mass / AVOGADRO * BOLTZMANN * temperature);
    double per_length = cbrt(density_per_entropy * AVOGADRO);
    return per_length * per_length * momentum * (kind == VISCOSITY ? 1 : GAS_CONSTANT / mass);
}

/* Density can lower a gas's value at first, but never to zero. */
static double with_added(double gas, double added)
{
    return added >= 0 ? gas + added : gas * exp(greater(-3, added / gas));
}

double scaled_ordinate(const compound_curves *c, list_kind kind, const flow_state *s, double value)
{
    double gas = exp(knots_at(&c->flow[kind].gas, log(s->temperature)));
    double added = value >= gas ? value - gas : gas * log(value / gas);
    return log1p(added / unit_of(c->scales.mass, kind, s->temperature, s->density / s->entropy));
}

double hot_share(const compound_curves *c, list_kind kind, double temperature)
{
    double coolest = SUPERCRITICAL_ISOTHERM * c->scales.temperature;
    return ramp(coolest / temperature, 1, coolest / c->flow[kind].hot_temperature);
}

static double ordinate_at(const compound_curves *c, list_kind kind, double temperature,
                          double entropy)
{
    const flow_curves *flow = &c->flow[kind];
    double ordinate = knots_at(&flow->dense, entropy);
    if (flow->hot.count > 1) {
        ordinate += hot_share(c, kind, temperature) *
                    knots_at(&flow->hot, lesser(entropy, flow->hot.x[flow->hot.count - 1]));
    }
    return lesser(ordinate, HIGHEST_ORDINATE);
}

static double dilute_gas(const transport_curves *t, list_kind kind, const flow_state *s)
{
    double log_t = log(s->temperature);
    double sum = 0;
    for (int i = 0; i < t->model->count; i++) {
        if (s->x[i] > 0) {
            double own = kind == VISCOSITY ? t->work[GAS_VISCOSITIES][i]
                                           : exp(knots_at(&t->compounds[i].flow[kind].gas, log_t));
            sum += s->x[i] * own / t->work[HINDRANCES][i];
        }
    }
    return sum;
}

const double *usual_flow_terms(const transport_curves *t, list_kind kind, int i, int j)
{
    const compound *c = t->model->spec.compounds;
    return kind != VISCOSITY                                ? no_terms
           : i == t->water || j == t->water                 ? with_water
           : c[i].hydrogen_bonding != c[j].hydrogen_bonding ? broken_bonds
                                                            : no_terms;
}

static double pair_term(const double terms[PAIR_TERMS], double a, double b, double temperature)
{
    double cold = greater(-0.3, lesser(0.3, 298.15 / temperature - 1));
    return a * b > 0 ? a * b * (terms[0] + terms[1] * (a - b) / (a + b) + terms[2] * cold) : 0;
}

/* Over all pairs, in their volume fractions. */
static double pair_sum(const transport_curves *t, list_kind kind, const double *fractions,
                       double temperature)
{
    double sum = 0;
    if (kind == VISCOSITY) {
        double water = t->water >= 0 ? fractions[t->water] : 0;
        double bonding = 0;
        for (int i = 0; i < t->model->count; i++) {
            bonding +=
                i != t->water && t->model->spec.compounds[i].hydrogen_bonding ? fractions[i] : 0;
        }
        sum = pair_term(with_water, water, 1 - water, temperature) +
              pair_term(broken_bonds, bonding, 1 - water - bonding, temperature);
    }
    for (const transport_pair *p = t->pairs; p < t->pairs + t->pair_count; p++) {
        double a = fractions[p->first];
        double b = fractions[p->second];
        if (!isnan(p->terms[kind][0])) {
            sum += pair_term(p->terms[kind], a, b, temperature) -
                   pair_term(usual_flow_terms(t, kind, p->first, p->second), a, b, temperature);
        }
    }
    return sum;
}

typedef struct {
    double value;
    double liquidity;        /* the residual entropy over that of the liquid */
    double water_factor;     /* that brings water to its own formulation */
    const double *fractions; /* by volume */
    const double *entropies; /* of the pure liquids */
} dense_part;

static double water_factor(const transport_curves *t, list_kind kind, const flow_state *s,
                           double density, double added)
{
    double weight = ramp(s->x[t->water], 0.5, 0.9) * iapws_validity(s->temperature, density);
    if (!(weight > 0)) {
        return 1;
    }
    double gas = exp(knots_at(&t->compounds[t->water].flow[kind].gas, log(s->temperature)));
    return pow(iapws_flow_property(kind, s->temperature, density) / with_added(gas, added), weight);
}

/* Each compound is taken at the state that is to its own liquid as the mixture is to the solution
 * of those liquids. So in a liquid it is nearly in its pure state at the same T and p. */
static dense_part density_adds(transport_curves *t, list_kind kind, const flow_state *s)
{
    const compound_curves *c = t->compounds;
    const double *entropies = t->work[ENTROPIES];
    const double *volumes = t->work[VOLUMES];
    const double *fractions = t->work[FRACTIONS];
    dense_part part = {0, s->entropy / s->liquids.entropy, 1, fractions, entropies};
    if (!(part.liquidity > 0)) {
        bool water = t->water >= 0 && s->x[t->water] > 0 && c[t->water].flow[kind].iapws;
        part.water_factor = water ? water_factor(t, kind, s, 0, 0) : 1;
        return part;
    }
    double crowding = s->density * s->liquids.volume;
    double weights = 0;
    double ordinate = 0;
    double log_size = 0;
    double log_mass = 0;
    for (int i = 0; i < t->model->count; i++) {
        if (s->x[i] > 0) {
            double entropy = part.liquidity * entropies[i];
            double own = ordinate_at(&c[i], kind, s->temperature, entropy);
            double weight = s->x[i] * (kind == VISCOSITY ? sqrt(volumes[i]) : c[i].scales.mass);
            weights += weight;
            ordinate += weight * own;
            log_size += weight * t->work[LOG_SIZES][i];
            log_mass += weight * c[i].log_mass;
            if (i == t->water && c[i].flow[kind].iapws) {
                double density = crowding / volumes[i];
                double unit = unit_of(c[i].scales.mass, kind, s->temperature, density / entropy);
                part.water_factor = water_factor(t, kind, s, density, unit * expm1(own));
            }
        }
    }
    /* The geometric mean of the compounds' units. */
    double unit = unit_of(exp(log_mass / weights), kind, s->temperature,
                          crowding / part.liquidity * exp(-log_size / weights));
    ordinate *=
        exp(lesser(part.liquidity, 1) * pair_sum(t, kind, fractions, s->temperature)) / weights;
    part.value = unit * expm1(lesser(ordinate, HIGHEST_ORDINATE));
    return part;
}

static void warn_of_estimates(const transport_curves *t, list_kind kind, const flow_state *s,
                              double dense_share, report *r)
{
    static const char *const texts[FLOW_KINDS][2] = {
        {"the viscosity of %.100s gas is an estimate, which may be 15 %% off",
         "the viscosity of dense %.100s is an estimate, which in a cold liquid may be off by a "
         "factor of 2, or more if it is very viscous"},
        {"the thermal conductivity of %.100s gas is an estimate, which may be 20 %% off",
         "the thermal conductivity of dense %.100s is an estimate, which may be 25 %% off"}};
    double sum = 0;
    double largest = 0;
    int culprit = 0;
    bool dense = false;
    for (int i = 0; i < t->model->count; i++) {
        const flow_curves *flow = &t->compounds[i].flow[kind];
        double of_gas = flow->gas_estimated * s->x[i] * (1 - dense_share);
        double of_dense = flow->dense_estimated * s->x[i] * dense_share;
        sum += of_gas * (dense_share < 0.5) + of_dense;
        if (greater(of_gas, of_dense) > largest) {
            largest = greater(of_gas, of_dense);
            culprit = i;
            dense = of_dense > of_gas;
        }
    }
    if (sum > NOTABLE_SHARE) {
        report_warn(r, KBP_WARN_TRANSPORT, texts[kind][dense],
                    t->model->spec.compounds[culprit].name, 0);
    }
}

/* Helium and the hydrogens follow no one curve in the entropy when cold and compressed. */
static void warn_of_quantum_fluids(const transport_curves *t, const flow_state *s, report *r)
{
    const double highest_critical = 40;
    const double highest_temperature = 130;
    double pressure = s->z * s->density * GAS_CONSTANT * s->temperature;
    for (int i = 0; s->temperature < highest_temperature && i < t->model->count; i++) {
        const transport_scales *c = &t->compounds[i].scales;
        if (s->x[i] > 0.5 && c->temperature < highest_critical && pressure > 8 * c->pressure) {
            report_warn(r, KBP_WARN_TRANSPORT,
                        "the transport properties of cold %.100s above %.2g Pa may be off by a "
                        "factor of 2 or more",
                        t->model->spec.compounds[i].name, 8 * c->pressure);
        }
    }
}

static void warn_of_liquid(const transport_curves *t, const flow_state *s, const dense_part *dense,
                           report *r)
{
    const double far_colder = 0.9;
    const double far_denser = 1.25;
    const double *fractions = dense->fractions;
    for (int i = 0; i < t->model->count; i++) {
        const flow_curves *flow = &t->compounds[i].flow[VISCOSITY];
        const char *name = t->model->spec.compounds[i].name;
        if (s->x[i] > 0.5 && s->temperature < far_colder * flow->coldest) {
            report_warn(
                r, KBP_WARN_TRANSPORT,
                "the data on the viscosity of liquid %.100s end at %g K; this far below, it "
                "may be off by a factor of 2 or more",
                name, flow->coldest);
        }
        if (s->x[i] > 0.5 && dense->liquidity * dense->entropies[i] >
                                 far_denser * flow->dense.x[flow->dense.count - 1]) {
            report_warn(r, KBP_WARN_TRANSPORT,
                        "%.100s is far denser than in any data on its viscosity, which may be off "
                        "by a factor of 2 or more",
                        name, 0);
        }
        if (t->water >= 0 && i != t->water && fractions[i] * fractions[t->water] > 0.06 &&
            pair_terms(t, i, t->water, VISCOSITY) == NULL) {
            report_warn(r, KBP_WARN_TRANSPORT,
                        "the viscosity of water with %.100s has no pair parameter, and may be off "
                        "by a factor of 2 or more",
                        name, 0);
        }
    }
}

double flow_property(transport_curves *t, list_kind kind, const flow_state *s, report *r)
{
    double gas = dilute_gas(t, kind, s);
    dense_part dense = density_adds(t, kind, s);
    double value = with_added(gas, dense.value) * dense.water_factor;
    if (r != NULL) {
        warn_of_quantum_fluids(t, s, r);
        warn_of_estimates(t, kind, s, greater(0, 1 - gas / value), r);
    }
    if (r != NULL && kind == VISCOSITY && dense.liquidity > 0.7) {
        warn_of_liquid(t, s, &dense, r);
    }
    return value;
}
