#include "equilibrium/judge.h"

#include "equilibrium/workload.h"

#include <string.h>

#define BELOW_THE_PLANE (-2e-8)
#define TRACE 1e-6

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
    double mu[MOST_MIXED], volumes[MOST_MIXED];
} sample;

static bool take_sample(const mixture *m, double temperature, double rho, const double *x,
                        sample *s)
{
    static const int32_t wanted[] = {KBP_Q_Z, KBP_Q_A_RES, KBP_Q_RHO + KBP_D_P, KBP_Q_MU_RES,
                                     KBP_Q_V_PARTIAL};
    double values[3 + 2 * MOST_MIXED];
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
    double log_f[MOST_MIXED]; /* over RT */
    double lowest;
} plane;

/* Any composition and density at all gives an upper bound on the tangent-plane distance. */
static void descend(plane *p, const double *start, double rho)
{
    enum { STEPS = 40 };
    const mixture *m = p->m;
    double w[MOST_MIXED];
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

static int draw_present(const mixture *m, uint64_t *seed)
{
    int index = 0;
    do {
        index = (int)(m->count * random_unit(seed));
    } while (m->z[index] == 0);
    return index;
}

/* For two compounds an even comb; else in turn around the feed, anywhere, and two of them alone. */
static void draw_start(const mixture *m, int k, int starts, uint64_t *seed, double *w)
{
    int present = 0;
    for (int i = 0; i < m->count; i++) {
        present += m->z[i] > 0;
    }
    int pair[] = {draw_present(m, seed), draw_present(m, seed)};
    for (int i = 0, seen = 0; i < m->count; i++) {
        double scatter = exp((2 + k / 3 % 3 * 3) * random_unit(seed));
        if (present == 2) {
            w[i] = m->z[i] > 0 && seen++ == 0 ? k + 0.5 : starts - k - 0.5;
        } else if (k % 3 == 2) {
            w[i] = i == pair[0] || i == pair[1] ? 0.3 + random_unit(seed) : TRACE;
        } else {
            w[i] = scatter * (k % 3 == 0 ? m->z[i] : 1);
        }
    }
}

static double lowest_distance(plane *p, int starts)
{
    const mixture *m = p->m;
    uint64_t seed = 7 + (uint64_t)(1e6 * p->temperature);
    for (int k = -m->count; k < starts; k++) {
        double w[MOST_MIXED] = {0};
        if (k >= 0) {
            draw_start(m, k, starts, &seed, w);
        } else if (m->z[k + m->count] > 0) {
            w[k + m->count] = 1;
        } else {
            continue;
        }
        double sum = 0;
        for (int i = 0; i < m->count; i++) {
            sum += w[i] = m->z[i] > 0 ? w[i] + TRACE : 0;
        }
        for (int i = 0; i < m->count; i++) {
            w[i] /= sum;
        }
        search_from(p, w);
    }
    return p->lowest;
}

static void search_between_phases(plane *p, const flash_result *result)
{
    for (int k = 1; k < (int)result->at[KBP_RESULT_PHASE_COUNT]; k++) {
        for (int n = 0; n < 2 * k; n++) {
            const double *a = block_of(p->m, result, k);
            const double *b = block_of(p->m, result, n / 2);
            double share = (1 + n % 2) / 3.0;
            double w[MOST_MIXED] = {0};
            for (int i = 0; i < p->m->count; i++) {
                w[i] = share * a[KBP_BLOCK_X + i] + (1 - share) * b[KBP_BLOCK_X + i];
            }
            descend(p, w, 1 / (share / a[KBP_BLOCK_DENSITY] + (1 - share) / b[KBP_BLOCK_DENSITY]));
        }
    }
}

static const char *find_plane(const mixture *m, const flash_result *result, plane *found)
{
    double temperature = result->at[KBP_RESULT_T];
    plane p = {m, temperature, result->at[KBP_RESULT_P] / (R_GAS * temperature), {0}, INFINITY};
    double sums[MOST_MIXED] = {0};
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
    *found = p;
    return NULL;
}

const char *judge_equilibrium(const mixture *m, const flash_result *result)
{
    plane p;
    return find_plane(m, result, &p);
}

const char *judge_flash(const mixture *m, const flash_result *result, int starts)
{
    plane p;
    const char *fault = find_plane(m, result, &p);
    if (fault == NULL) {
        search_between_phases(&p, result);
    }
    return fault == NULL && lowest_distance(&p, starts) < BELOW_THE_PLANE ? PHASE_MISSED : fault;
}

bool refusal_is_fair(const mixture *m, double temperature, double pressure, int starts)
{
    const int32_t wanted = KBP_Q_RHO;
    flash_result feed = {{temperature, pressure, 1}};
    double *block = feed.at + KBP_RESULT_BLOCK(m->count, 0);
    block[KBP_BLOCK_FRACTION] = 1;
    memcpy(block + KBP_BLOCK_X, m->z, (size_t)m->count * sizeof *m->z);
    return kbp_properties(m->workspace, KBP_GIVEN_PRESSURE, temperature, pressure, KBP_PHASE_STABLE,
                          m->z, m->count, &wanted, 1, block + KBP_BLOCK_DENSITY, 1,
                          NULL) == KBP_ERROR_DOMAIN ||
           judge_flash(m, &feed, starts) != NULL;
}

/* A liquid's volume fixes its pressure only to about 0.1 Pa. */
bool same_state(const flash_result *a, const flash_result *b)
{
    return fabs(a->at[KBP_RESULT_T] - b->at[KBP_RESULT_T]) <= 1e-6 &&
           fabs(a->at[KBP_RESULT_P] - b->at[KBP_RESULT_P]) <= 1e-6 * a->at[KBP_RESULT_P] + 0.1;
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
        if (!same_state(result, &back)) {
            return trips[k].wrong;
        }
    }
    return NULL;
}
