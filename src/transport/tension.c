#include "transport/tension.h"

#include "transport/liquids.h"

/* How strongly the compound of lower tension gathers at the surface, for a pair with no parameter:
 * the medians of the fitted pairs. */
#define USUAL_ADSORPTION 0.7
#define ADSORPTION_ON_WATER 0.9

/* The fourth root of 1 mN/m. */
#define ROOT_OF_MILLI 0.17782794100389228

/* From the parameters alone. */
static double pure_tension(const compound_curves *c, double temperature)
{
    double reduced = temperature / c->scales.temperature;
    return reduced < 1
               ? exp(knots_at(&c->tension.tension, reduced)) * pow(1 - reduced, TENSION_EXPONENT)
               : 0;
}

bool make_tension_curves(compound_curves *c, const point_list *list)
{
    tension_curves *curves = &c->tension;
    const knots *gaps = &curves->gaps;
    tension_curve(list, c->scales.temperature, &curves->tension);
    curves->estimated = list->estimated;
    curves->parachor.count = curves->near_critical.count = 0;
    int k = 0;
    for (; curves->tension.count > 0 && k < gaps->count &&
           gaps->x[k] < (WARMEST_LIQUID + 0.01) * c->scales.temperature;
         k++) {
        knots_add(&curves->parachor, gaps->x[k], log(pure_tension(c, gaps->x[k])) / 4 - gaps->y[k],
                  0);
    }
    int last = curves->parachor.count - 1;
    if (last < 1) {
        return false;
    }
    knots_finish(&curves->parachor);
    curves->warmest = sqrt(sqrt(pure_tension(c, curves->parachor.x[last])));
    knots_add(&curves->near_critical, 0, 0, 0);
    for (; k < gaps->count; k++) {
        double log_root = curves->parachor.y[last] + gaps->y[k];
        knots_add(&curves->near_critical, log(curves->warmest) - log_root,
                  log(pure_tension(c, gaps->x[k])) - 4 * log_root, 0.05);
    }
    knots_finish(&curves->near_critical);
    return true;
}

double usual_adsorption(const transport_curves *t, int i, int j)
{
    return i == t->water || j == t->water ? ADSORPTION_ON_WATER : USUAL_ADSORPTION;
}

static bool is_present(const phase_boundary *b, int i)
{
    return b->liquid[i] > 0 || b->vapor[i] > 0;
}

static double parachor_at(const compound_curves *c, double temperature)
{
    const knots *p = &c->tension.parachor;
    return exp(knots_at(p, greater(0.8 * p->x[0], lesser(p->x[p->count - 1], temperature))));
}

/* Leaves the compounds' liquid volumes in the fifth work vector. */
static ideal_solution by_volume(transport_curves *t, const double *x, double temperature,
                                double *fractions)
{
    double *volumes = t->work[4];
    ideal_solution ideal = ideal_solution_of(t, x, temperature, fractions, volumes);
    for (int i = 0; i < t->model->count; i++) {
        fractions[i] = x[i] > 0 ? x[i] * volumes[i] / ideal.volume : 0;
    }
    return ideal;
}

/* Weinaug and Katz's rule, for the fourth root. It takes the phases to attract each other as they
 * do themselves, which water and a gas do not: there the gas counts for less, by as much as gives
 * the tension of water against compressed methane. `aqueous` is 1 for such phases. */
static double by_parachors(const transport_curves *t, const phase_boundary *b, double aqueous,
                           report *r)
{
    double root = 0;
    double of_gas = 0;
    for (int i = 0; i < t->model->count; i++) {
        if (is_present(b, i)) {
            double parachor = parachor_at(&t->compounds[i], b->temperature);
            double in_vapor = parachor * b->vapor[i] * b->vapor_density;
            root += parachor * b->liquid[i] * b->liquid_density - in_vapor;
            of_gas += i != t->water ? in_vapor : 0;
        }
    }
    if (r != NULL && aqueous * of_gas > 0.1 * ROOT_OF_MILLI) {
        report_warn(r, KBP_WARN_TRANSPORT,
                    "the tension of water against a compressed gas is an estimate; against CO2 or "
                    "H2S it may be twice too high",
                    NULL, 0);
    }
    return fabs(root + aqueous * of_gas * (1 - 1 / (2.3 + 2.2 * of_gas / ROOT_OF_MILLI)));
}

/* The factor that turns the rule's exponent into the true one, 1.26, near a critical point. */
static double near_critical_factor(const transport_curves *t, const phase_boundary *b, double root)
{
    double warmest = 0;
    for (int i = 0; i < t->model->count; i++) {
        warmest += b->liquid[i] > 0 ? b->liquid[i] * t->compounds[i].tension.warmest : 0;
    }
    double sum = 0;
    for (int i = 0; root < warmest && i < t->model->count; i++) {
        if (b->liquid[i] > 0) {
            sum += b->liquid[i] *
                   knots_at(&t->compounds[i].tension.near_critical, log(warmest / root));
        }
    }
    /* However the curves end, the tension goes to zero. */
    return root < warmest ? exp(lesser(sum, 3 * log(warmest / root))) : 1;
}

/* Each compound yields the surface to those of lower tension, by Langmuir's isotherm. One that is
 * nearly a gas takes no part, since the parachors already count it. */
static double adsorption_factor(transport_curves *t, const double *fractions, double temperature,
                                double *excess)
{
    const int count = t->model->count;
    double *tensions = t->work[2];
    double *roots = t->work[3];
    double mean = 0;
    for (int i = 0; i < count; i++) {
        const compound_curves *c = &t->compounds[i];
        tensions[i] =
            fractions[i] > 0
                ? pure_tension(c, lesser(temperature, WARMEST_LIQUID * c->scales.temperature))
                : 0;
        roots[i] = sqrt(sqrt(tensions[i]));
        mean += fractions[i] * roots[i];
    }
    double change = 0;
    for (int j = 0; j < count; j++) {
        double crowding = 1;
        double lowering = 0;
        for (int i = 0; fractions[j] > 0 && i < count; i++) {
            if (fractions[i] == 0 || i == j) {
                continue;
            }
            const compound_curves *c = &t->compounds[i];
            const double *terms = pair_terms(t, i, j, SURFACE_TENSION);
            *excess += terms != NULL ? terms[1] * fractions[i] * fractions[j] / 2 : 0;
            if (tensions[i] < tensions[j]) {
                double volume = t->work[4][i];
                double area = cbrt(AVOGADRO * volume * volume);
                double liquid = ramp(temperature / c->scales.temperature, WARMEST_LIQUID, 0.75);
                double strength = terms != NULL ? terms[0] : usual_adsorption(t, i, j);
                double energy = strength * liquid * area * (tensions[j] - tensions[i]) /
                                (GAS_CONSTANT * temperature);
                double taken = fractions[i] * expm1(greater(-3, lesser(20, energy)));
                crowding += taken;
                lowering += (taken + fractions[i]) * (roots[i] - roots[j]);
                change -= fractions[j] * fractions[i] * (roots[i] - roots[j]);
            }
        }
        change += fractions[j] * lowering / crowding;
    }
    return pow(greater(0.1, 1 + change / mean), 4);
}

static void warn_of_estimates(const transport_curves *t, const double *fractions, report *r)
{
    double sum = 0;
    int culprit = -1;
    for (int i = 0; i < t->model->count; i++) {
        if (fractions[i] > 0 && t->compounds[i].tension.estimated) {
            sum += fractions[i];
            culprit = culprit < 0 || fractions[i] > fractions[culprit] ? i : culprit;
        }
        if (t->water >= 0 && i != t->water && fractions[t->water] > 0.5 && fractions[i] > 0.005 &&
            t->compounds[i].scales.temperature > 380 &&
            pair_terms(t, i, t->water, SURFACE_TENSION) == NULL) {
            report_warn(
                r, KBP_WARN_TRANSPORT,
                "the surface tension of water with %.100s has no pair parameter, and may be "
                "off by a factor of 2",
                t->model->spec.compounds[i].name, 0);
        }
    }
    if (sum > 0.2) {
        report_warn(r, KBP_WARN_TRANSPORT,
                    "the surface tension of %.100s is an estimate, which may be 15 %% off",
                    t->model->spec.compounds[culprit].name, 0);
    }
}

double surface_tension(transport_curves *t, const phase_boundary *between, report *r)
{
    phase_boundary ideal_mixing = *between;
    const phase_boundary *b = &ideal_mixing;
    double *in_liquid = t->work[0];
    double *in_vapor = t->work[1];
    by_volume(t, b->vapor, b->temperature, in_vapor);
    ideal_solution ideal = by_volume(t, b->liquid, b->temperature, in_liquid);
    /* The excess volume differs from model to model, and would count fourfold. */
    double crowding = b->liquid_density * ideal.volume;
    ideal_mixing.liquid_density /=
        1 + (crowding - 1) * ideal.blended * ramp(fabs(crowding - 1), 0.2, 0.1);
    double aqueous = t->water >= 0 ? greater(0, in_liquid[t->water] - in_vapor[t->water]) : 0;
    double root = by_parachors(t, b, aqueous, r);
    if (r != NULL) {
        warn_of_estimates(t, in_liquid, r);
    }
    double excess = 0;
    double adsorption = adsorption_factor(t, in_liquid, b->temperature, &excess);
    return root > 0 ? pow(root, 4) * near_critical_factor(t, b, root) * adsorption * exp(excess)
                    : 0;
}
