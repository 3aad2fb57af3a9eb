/* For each density the spinodal has a temperature; a critical point is where the third derivative
 * of the Helmholtz energy along the soft direction changes sign there. */
#include "equilibrium/critical.h"

#include "numerics/bracket.h"
#include "numerics/linear.h"

typedef struct {
    solver *s;
    fluid *f;
    double temperature, rho;
    double *direction, *previous, *amounts;
} critical_search;

double spinodal_eigenvalue(solver *s, const fluid *f, double *direction)
{
    for (int i = 0; i < s->count; i++) {
        EACH_GROUP_OF (j, s) {
            AT(s->matrix, i * s->stride + j) =
                lanes_sqrt(f->x[i] * AT(f->x, j)) * AT(f->mu_n, i * s->stride + j);
        }
        s->matrix[i * s->stride + i] += 1;
    }
    return lowest_eigenvalue(s->matrix, s->count, s->factors, direction);
}

static double eigenvalue_at(void *data, double temperature)
{
    critical_search *c = data;
    copy(c->f->x, c->s->feed, c->s->stride);
    if (!fluid_mix(c->f, temperature) || !fluid_evaluate(c->f, c->rho, WANT_AMOUNTS)) {
        return NAN;
    }
    return spinodal_eigenvalue(c->s, c->f, c->direction);
}

static bool find_spinodal(critical_search *c)
{
    enum { MOST_STEPS = 80 };
    double t = c->temperature;
    double value = eigenvalue_at(c, t);
    for (int k = 0; k < MOST_STEPS && !isnan(value); k++) {
        /* Short steps at first, since a false loop may lie just under the spinodal. */
        double factor = 1 - copysign(lesser(0.04, 0.003 * (k + 1)), value);
        double next = eigenvalue_at(c, t * factor);
        if (next * value <= 0) {
            t = bracketed_root(eigenvalue_at, c, t, value, t * factor, next, 1e-14 * t);
            c->temperature = isnan(t) ? c->temperature : t;
            return !isnan(t);
        }
        t *= factor;
        value = next;
    }
    return false;
}

/* The residual part of the second derivative along `amounts`, after moving by `shift` of them. */
static double stiffness_along(critical_search *c, double shift)
{
    const solver *s = c->s;
    EACH_GROUP_OF (i, s) {
        AT(c->f->x, i) = AT(s->feed, i) + shift * AT(c->amounts, i);
    }
    double amount = normalize(s, c->f->x, c->f->x);
    if (!fluid_mix(c->f, c->temperature) || !fluid_evaluate(c->f, c->rho * amount, WANT_AMOUNTS)) {
        return NAN;
    }
    double sum = 0;
    for (int i = 0; i < s->count; i++) {
        sum += c->amounts[i] * dot(c->f->mu_n + i * s->stride, c->amounts, s->stride);
    }
    return sum / amount;
}

static double cubic_form(void *data, double rho)
{
    critical_search *c = data;
    const solver *s = c->s;
    c->rho = rho;
    if (!find_spinodal(c)) {
        return NAN;
    }
    double sign = copysign(1, dot(c->direction, c->previous, s->stride));
    double ideal = 0;
    double step = 1e-3;
    for (int i = 0; i < s->count; i++) {
        double root = sqrt(s->feed[i]);
        double part = c->previous[i] = sign * c->direction[i];
        c->amounts[i] = root * part;
        /* Rounding in the eigenvector must not count against a mere trace. */
        if (root > 0 && fabs(part) > 1e-12) {
            ideal -= part * part * part / root;
            step = lesser(step, 0.1 * root / fabs(part));
        } else {
            c->amounts[i] = 0;
        }
    }
    double near = stiffness_along(c, step) - stiffness_along(c, -step);
    double far = stiffness_along(c, 2 * step) - stiffness_along(c, -2 * step);
    return ideal + (8 * near - far) / (12 * step);
}

static critical_search start_search(solver *s, double temperature)
{
    double *work = s->critical_work;
    critical_search c = {.s = s, .f = &s->phases[SPARE]->f, .temperature = temperature};
    c.direction = carve(s, &work, 1);
    c.previous = carve(s, &work, 1);
    c.amounts = carve(s, &work, 1);
    EACH_GROUP_OF (i, s) {
        AT(c.previous, i) = lanes_sqrt(AT(s->feed, i));
        AT(c.amounts, i) = splat(0);
    }
    return c;
}

static bool close_in(critical_search *c, double low, double at_low, double high, double at_high)
{
    if (!(at_low * at_high <= 0)) {
        return false;
    }
    double rho = bracketed_root(cubic_form, c, low, at_low, high, at_high, 1e-11 * high);
    /* A change of sign may also be a jump between two branches of the spinodal. */
    if (isnan(rho) || !(fabs(cubic_form(c, rho)) < 1e-5 * (1 + fabs(at_low) + fabs(at_high))) ||
        isnan(eigenvalue_at(c, c->temperature))) {
        return false;
    }
    phase *ph = c->s->phases[SPARE];
    ph->pressure = rho * c->s->model->gas_constant * c->temperature * fluid_z(c->f);
    ph->unsure = false;
    return ph->pressure > 0 && phase_evaluate(ph, rho, WANT_MU);
}

bool critical_point_between(solver *s, double low, double high, double temperature)
{
    critical_search c = start_search(s, temperature);
    double at_low = cubic_form(&c, low);
    return close_in(&c, low, at_low, high, cubic_form(&c, high));
}

int32_t find_critical_point(solver *s)
{
    if (!s->condenses) {
        return report_fail(s->report, KBP_ERROR_NO_SOLUTION,
                           "hard bodies have no vapour-liquid critical point");
    }
    critical_search c = start_search(s, 1.2 * pseudo_critical_temperature(s->model, s->feed));
    copy(c.f->x, s->feed, s->stride);
    if (!fluid_mix(c.f, c.temperature)) {
        return fluid_explain(c.f, s->report);
    }
    const isotherm line = c.f->isotherm;
    double spacing = 0.05 * line.critical_density;
    double before = NAN;
    /* The points straddle the rough critical density, where the form's sign could be rounding. */
    for (int k = 8; (k + 0.5) * spacing < line.limit; k++) {
        double value = cubic_form(&c, (k + 0.5) * spacing);
        if (close_in(&c, (k - 0.5) * spacing, before, (k + 0.5) * spacing, value)) {
            return KBP_OK;
        }
        before = value;
    }
    return report_fail(
        s->report, KBP_ERROR_NO_SOLUTION,
        "this mixture has no critical point at a positive pressure inside the model's domain");
}
