/* Dipoles, after Jog and Chapman, Mol. Phys. 97, 307 (1999), with the one fluid's diameter for all
 * pairs and triples. With S = sum_i x_i mu_i^2 over the polar segments of each molecule,
 *
 *     alpha = -(2 pi/9) P I2 z/(1 + (5 pi/36) (I3/I2) z P),   z = S/(T sigma^3), P = rho sigma^3,
 *
 * where I2 and I3 are the hard-sphere integrals of Rushbrooke, Stell and Hoye. */
#include "models/terms/registry.h"
#include "models/terms/segments.h"

/* One debye squared over 4 pi epsilon_0 k, in K cubic angstroms. */
#define DEBYE_SQUARED 7242.97

static int32_t plan(const model *m, term_use *use, report *r)
{
    (void)r;
    use->idle = true;
    for (int i = 0; i < m->count; i++) {
        use->idle = use->idle && !(m->spec.compounds[i].polarity > 0);
    }
    use->linear_sums = 1;
    use->stage_size = sizeof(var);
    return KBP_OK;
}

static void fill(model *m, const term_use *use)
{
    for (int i = 0; i < m->count; i++) {
        m->weights[use->first_sum * m->stride + i] =
            m->spec.compounds[i].polarity * DEBYE_SQUARED * model_volume(m, 1);
    }
}

/* The stage is z/m. */
HOT static bool mix(fluid *f, const term_use *use)
{
    tape *t = &f->tape;
    var *strength = stage_of(f, use);
    *strength =
        over(t, fluid_sum(f, use->first_sum), mul(t, fluid_temperature(f), segments_of(f)->volume));
    return true;
}

HOT static var alpha(fluid *f, const term_use *use, var rho, derivative_order order)
{
    (void)rho, (void)order;
    const segment_fluid *s = segments_of(f);
    tape *t = &f->tape;
    var strength = *(var *)stage_of(f, use);
    double x = s->density.v;
    var pairs = over(t, of_series(t, s->density, POLYNOMIAL(x, 1, -0.3618, -0.3205, 0.1078)),
                     of_series(t, s->density, POLYNOMIAL(x, 1, -1.0472, 0.27416)));
    var triples = over(t, of_series(t, s->density, POLYNOMIAL(x, 1, 0.62378, -0.11658)),
                       of_series(t, s->density, POLYNOMIAL(x, 1, -0.59056, 0.20059)));
    var crowd = mul(t, strength, s->density);
    var damping = affine(t, 5 * PI / 36, mul(t, crowd, over(t, triples, pairs)), 1);
    var second = mul(t, mul(t, s->segments, strength), mul(t, crowd, pairs));
    return over_power(t, -2 * PI / 9, second, damping, 1);
}

const model_term dipole_term = {.label = {"dipole", "The attraction between permanent dipoles",
                                          "after Jog and Chapman, Mol. Phys. 97, 307 (1999)",
                                          "that of the chain"},
                                .plan = plan,
                                .fill = fill,
                                .mix = mix,
                                .alpha = alpha};
