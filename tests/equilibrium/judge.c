#include "equilibrium/judge.h"

#include "equilibrium/workload.h"

#include <string.h>

#define BELOW_THE_PLANE (-2e-8)

mixture make_mixture(const char *model, const char *compounds, const double *amounts)
{
    mixture m = {open_workspace("{%s'compounds': [%s]}", model, compounds), 0, {0}};
    m.count = compounds_in(m.workspace);
    double sum = 0;
    for (int i = 0; i < m.count; i++) {
        sum += amounts[i];
    }
    for (int i = 0; i < m.count; i++) {
        m.z[i] = amounts[i] / sum;
    }
    return m;
}

mixture gas_mixture(int index, const char *model)
{
    char description[WORKLOAD_TEXT];
    workload_description(&workload_mixtures[index], model, description);
    mixture m = {open_workspace("%s", description), workload_mixtures[index].count, {0}};
    memcpy(m.z, workload_mixtures[index].z, sizeof workload_mixtures[index].z);
    return m;
}

int32_t flash_of(const mixture *m, int32_t specification, double first, double second,
                 flash_result *result)
{
    return kbp_flash(m->workspace, specification, first, second, KBP_BRANCH_ANY, m->z, m->count,
                     NULL, 0, result->at, COUNT(result->at));
}

double property_of(const mixture *m, const flash_result *result, int32_t property)
{
    double value = NAN;
    kbp_flash_properties(m->workspace, result->at, COUNT(result->at), &property, 1, &value, 1);
    return value;
}

typedef struct {
    double z, alpha, density_by_pressure;
    double mu[MOST_TEST_COMPOUNDS], volumes[MOST_TEST_COMPOUNDS];
} sample;

static bool take_sample(const mixture *m, double temperature, double rho, const double *x,
                        sample *s)
{
    static const int32_t wanted[] = {KBP_Q_Z, KBP_Q_A_RES, KBP_Q_RHO + KBP_D_P, KBP_Q_MU_RES,
                                     KBP_Q_V_PARTIAL};
    double values[3 + 2 * MOST_TEST_COMPOUNDS];
    if (kbp_properties(m->workspace, KBP_GIVEN_DENSITY, temperature, rho, KBP_PHASE_STABLE, x,
                       m->count, wanted, COUNT(wanted), values, COUNT(values), NULL) < 0) {
        return false;
    }
    *s = (sample){values[0], values[1], values[2], {0}, {0}};
    memcpy(s->mu, values + 3, (size_t)m->count * sizeof *values);
    memcpy(s->volumes, values + 3 + m->count, (size_t)m->count * sizeof *values);
    return true;
}

typedef struct {
    const mixture *m;
    double temperature, ideal_density;
    double log_f[MOST_TEST_COMPOUNDS]; /* over RT */
    double lowest;
} plane;

/* Any composition and density at all gives an upper bound on the tangent-plane distance. */
static void descend(plane *p, const double *start, double rho)
{
    enum { STEPS = 40 };
    const mixture *m = p->m;
    double w[MOST_TEST_COMPOUNDS];
    memcpy(w, start, sizeof w);
    double before = INFINITY;
    for (int step = 0; step < STEPS; step++) {
        sample s;
        if (!take_sample(m, p->temperature, rho, w, &s)) {
            rho *= 0.8;
            step += 2;
            continue;
        }
        double distance = s.alpha - 1 + p->ideal_density / rho;
        for (int i = 0; i < m->count; i++) {
            distance += w[i] > 0 ? w[i] * (log(w[i] * rho) - p->log_f[i]) : 0;
        }
        /* Inside the spinodals an equation may have false loops, with any Gibbs energy at all. */
        if ((warnings_of(m->workspace) & KBP_WARN_UNSTABLE) == 0) {
            p->lowest = fmin(p->lowest, distance);
        }
        if (fabs(distance - before) < 1e-10) {
            return;
        }
        before = distance;
        double miss = p->ideal_density - rho * s.z;
        double change = s.density_by_pressure > 0
                            ? miss * R_GAS * p->temperature * s.density_by_pressure / rho
                            : copysign(0.2, miss);
        if (fabs(change) < 0.03) {
            double sum = 0;
            double volume = 0;
            for (int i = 0; i < m->count; i++) {
                w[i] = m->z[i] > 0
                           ? exp(fmin(p->log_f[i] - s.mu[i] - log(rho) - s.volumes[i] * miss, 300))
                           : 0;
                sum += w[i];
                volume += w[i] * s.volumes[i];
            }
            for (int i = 0; i < m->count; i++) {
                w[i] /= sum;
            }
            rho /= fmin(fmax(rho * volume / sum, 0.5), 3);
        }
        rho *= 1 + fmin(fmax(change, -0.2), 0.2);
    }
}

static void search_from(plane *p, const double *w)
{
    descend(p, w, p->ideal_density);
    sample s;
    double rho = 1e5;
    while (rho > 100 && !take_sample(p->m, p->temperature, rho, w, &s)) {
        rho *= 0.85;
    }
    descend(p, w, 0.95 * rho);
}

static double lowest_distance(plane *p, int starts)
{
    const mixture *m = p->m;
    uint64_t seed = 7;
    for (int k = -m->count; k < starts; k++) {
        double w[MOST_TEST_COMPOUNDS] = {0};
        double sum = 0;
        for (int i = 0; i < m->count; i++) {
            /* Pure compounds; then for two compounds an even comb, else around the feed or
             * anywhere. */
            double scatter = m->count == 2 ? (i == 0 ? k + 0.5 : starts - k - 0.5)
                                           : exp((2 + k % 3 * 3) * random_unit(&seed)) *
                                                 (k % 2 == 0 ? m->z[i] : 1);
            sum += w[i] = m->z[i] > 0 ? (k < 0 ? (i == k + m->count) + 1e-6 : scatter) : 0;
        }
        for (int i = 0; i < m->count; i++) {
            w[i] /= sum;
        }
        search_from(p, w);
    }
    return p->lowest;
}

const char *judge_flash(const mixture *m, const flash_result *result, int starts)
{
    double temperature = result->at[KBP_RESULT_T];
    plane p = {m, temperature, result->at[KBP_RESULT_P] / (R_GAS * temperature), {0}, INFINITY};
    double sums[MOST_TEST_COMPOUNDS] = {0};
    for (int k = 0; k < (int)result->at[KBP_RESULT_PHASE_COUNT]; k++) {
        const double *block = block_of(m, result, k);
        const double *x = block + KBP_BLOCK_X;
        double rho = block[KBP_BLOCK_DENSITY];
        sample s;
        if (!take_sample(m, temperature, rho, x, &s) ||
            !(fabs(s.z - p.ideal_density / rho) < 1e-8) || !(s.density_by_pressure > 0)) {
            return "a phase is not at the pressure";
        }
        for (int i = 0; i < m->count; i++) {
            double log_f = log(x[i] * rho) + s.mu[i];
            if (m->z[i] > 0 ? k > 0 && !(fabs(log_f - p.log_f[i]) < 1e-8) : x[i] != 0) {
                return "fugacities differ";
            }
            p.log_f[i] = log_f;
            sums[i] += block[KBP_BLOCK_FRACTION] * x[i];
        }
        const double *previous = block_of(m, result, k > 0 ? k - 1 : 0);
        double difference = fabs(log(rho / previous[KBP_BLOCK_DENSITY]));
        for (int i = 0; i < m->count; i++) {
            difference += fabs(x[i] - previous[KBP_BLOCK_X + i]);
        }
        if (!(block[KBP_BLOCK_FRACTION] >= 0) || (k > 0 && difference < 1e-4)) {
            return "a phase is a twin, or has a negative amount";
        }
    }
    for (int i = 0; i < m->count; i++) {
        if (!(fabs(sums[i] - m->z[i]) <= 1e-9 * m->z[i])) {
            return "the phases do not add up to the feed";
        }
    }
    return lowest_distance(&p, starts) < BELOW_THE_PLANE ? PHASE_MISSED : NULL;
}

const char *judge_round_trips(const mixture *m, const flash_result *result)
{
    static const struct {
        int32_t specification, first, second;
        const char *failed, *wrong;
    } trips[] = {{KBP_FLASH_PH, KBP_Q_P, KBP_Q_H, "PH failed", "PH led elsewhere"},
                 {KBP_FLASH_PS, KBP_Q_P, KBP_Q_S, "PS failed", "PS led elsewhere"},
                 {KBP_FLASH_TV, KBP_Q_T, KBP_Q_V, "TV failed", "TV led elsewhere"},
                 {KBP_FLASH_UV, KBP_Q_U, KBP_Q_V, "UV failed", "UV led elsewhere"}};
    for (int k = 0; k < COUNT(trips); k++) {
        flash_result back;
        if (flash_of(m, trips[k].specification, property_of(m, result, trips[k].first),
                     property_of(m, result, trips[k].second), &back) < 0) {
            return trips[k].failed;
        }
        /* A liquid's volume fixes its pressure only to about 0.1 Pa. */
        if (!(fabs(back.at[KBP_RESULT_T] - result->at[KBP_RESULT_T]) <= 1e-6) ||
            !(fabs(back.at[KBP_RESULT_P] - result->at[KBP_RESULT_P]) <=
              1e-6 * result->at[KBP_RESULT_P] + 0.1)) {
            return trips[k].wrong;
        }
    }
    return NULL;
}
