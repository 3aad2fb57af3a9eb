/* Equation numbers are Andrews and Ellerby's. */
#include "properties/formulas.h"

#include "models/mixing/andrews_ellerby.h"
#include "models/terms/hard_bodies.h"

/* What one compound meets on being inserted, each as a fraction of the volume. */
typedef struct {
    double cores;    /* filled by the bodies */
    double excluded; /* closed to its centre, if none of it overlapped */
    double jammed;   /* rho omega_i */
} obstacles;

static obstacles obstacles_of(const fluid *f, int i, bool by_pairs)
{
    const model *m = f->model;
    const hard_parameters *p = leading_parameters(m);
    const hard_stage *stage = f->stage;
    const hard_setup *setup = &p->setup;
    int d = setup->pure.dimension;
    double density = f->rho * p->unit_volume;
    double excluded = 0;
    double jammed = 0;
    for (int k = 0; k < m->count; k++) {
        excluded += f->x[k] * pow(2 * hard_contact(setup, m, i, k), d);
        jammed += f->x[k] * jammed_volume(hard_size(setup, m, i), hard_size(setup, m, k));
    }
    double cores = density * (by_pairs ? stage->vdw_volume.v : stage->moments[d].v);
    double z = density * stage->moments[d].v / CLOSE_PACKING;
    /* Rods jam without gaps. Spheres go from their low-density volume to the crystal's (Eq. 31). */
    return (obstacles){cores, density * excluded,
                       d == 1 ? cores : density * jammed * (1 - z) + z * z};
}

static int32_t check_insertion(const fluid *f, int32_t which, report *r)
{
    const model *m = f->model;
    int d = m->spec.dimension;
    if (!hard_is_spherical(&m->spec) || (d != 1 && d != 3)) {
        return report_fail(r, KBP_ERROR_UNAVAILABLE,
                           "insertion probabilities are for hard rods and hard spheres");
    }
    if (d == 3 && m->spec.lij != NULL && which != KBP_Q_INSERTION_NONADDITIVE) {
        return report_fail(r, KBP_ERROR_UNAVAILABLE,
                           "spheres with \"lij\" have only insertion_nonadditive");
    }
    double packing = f->rho * hard_filled_volume(f);
    if (d == 3 && packing >= CLOSE_PACKING) {
        return report_fail(
            r, KBP_ERROR_DOMAIN,
            "packing fraction %g is at or past the insertion probability's pole at %g", packing,
            CLOSE_PACKING);
    }
    return KBP_OK;
}

static int32_t insertion(const fluid *f, int32_t which, double *values, report *r)
{
    int32_t status = check_insertion(f, which, r);
    bool by_pairs = which == KBP_Q_INSERTION_NONADDITIVE || f->model->spec.dimension == 1;
    for (int i = 0; status == KBP_OK && i < f->model->count; i++) {
        obstacles o = obstacles_of(f, i, by_pairs);
        values[i] =
            which == KBP_Q_INSERTION_SPEEDY
                ? exp(-o.excluded / (1 - o.jammed))                             /* Eq. 57 */
                : (1 - o.cores) * exp((o.cores - o.excluded) / (1 - o.jammed)); /* 23, 30, 36 */
    }
    return status;
}

/* Eqs. 52, 54 and 55. At one packing fraction, every pure compound is the same reduced fluid. */
static int32_t excess(const fluid *f, int32_t which, double *value, report *r)
{
    const model *m = f->model;
    const hard_parameters *p = leading_parameters(m);
    const hard_fluid *pure = &p->setup.pure;
    double volume = hard_filled_volume(f) / p->unit_volume;
    double eta = f->rho * hard_filled_volume(f);
    if (!(eta < pure->equation->pole)) {
        return report_fail(r, KBP_ERROR_DOMAIN,
                           "the pure fluids have their pole at packing fraction %g",
                           pure->equation->pole);
    }
    series alpha = pure->equation->alpha(pure, eta);
    double enthalpy = f->rho * f->a_r - eta * alpha.c[1];
    double entropy = alpha.c[0] - f->a;
    for (int i = 0; i < m->count; i++) {
        entropy -= f->x[i] * log(pow(hard_size(&p->setup, m, i), pure->dimension) / volume);
    }
    *value =
        m->gas_constant *
        (which == KBP_Q_S_EXCESS_PACKING
             ? entropy
             : f->temperature * (which == KBP_Q_H_EXCESS_PACKING ? enthalpy : enthalpy - entropy));
    return KBP_OK;
}

static int32_t refuse_soft_bodies(report *r)
{
    return report_fail(
        r, KBP_ERROR_UNAVAILABLE,
        "insertion probabilities and excess functions at constant packing are for hard bodies");
}

#define FORMULA(name, function, variant)                                                           \
    int32_t values_##name(const state *s, double *values, report *r)                               \
    {                                                                                              \
        return s->fluid->model->takes_packing ? function(s->fluid, variant, values, r)             \
                                              : refuse_soft_bodies(r);                             \
    }

FORMULA(insertion, insertion, KBP_Q_INSERTION)
FORMULA(insertion_nonadditive, insertion, KBP_Q_INSERTION_NONADDITIVE)
FORMULA(insertion_speedy, insertion, KBP_Q_INSERTION_SPEEDY)
FORMULA(g_excess_packing, excess, KBP_Q_G_EXCESS_PACKING)
FORMULA(h_excess_packing, excess, KBP_Q_H_EXCESS_PACKING)
FORMULA(s_excess_packing, excess, KBP_Q_S_EXCESS_PACKING)
