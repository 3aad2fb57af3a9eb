#include "numerics/tape.h"

/* Second derivatives are swept for this many groups of four directions at a time. */
enum { GROUPS = 3 };

void tape_layout(tape *t, arena *a, int variable_count, int capacity)
{
    t->steps = arena_take(a, (size_t)capacity + 1, sizeof(tape_step));
    t->capacity = capacity;
    t->variable_count = variable_count;
    if (t->steps != NULL) {
        t->steps[1].along = 1;
    }
}

void tape_scratch_layout(tape_scratch *s, arena *a, int capacity, bool seldom)
{
    s->groups = seldom ? 1 : GROUPS;
    size_t steps = (size_t)padded(capacity + 1);
    s->adjoint = arena_doubles(a, steps);
    s->tangent = arena_take(a, steps * (size_t)s->groups, sizeof(lanes));
    s->adjoint_tangent = arena_take(a, steps * (size_t)s->groups, sizeof(lanes));
}

var tape_wide(tape *t, const var *inputs, int count, double value, wide_step **step)
{
    if (t->wide_count == WIDE_STEPS || count > WIDE_INPUTS) {
        t->wide_count = count = 0;
        t->count += t->capacity;
    }
    *step = &t->wide[t->wide_count];
    (*step)->count = count;
    for (int k = 0; k < count; k++) {
        (*step)->input[k] = (int32_t)inputs[k].step;
    }
    return binary(t, (var){0, -1}, (var){0, t->wide_count++}, value, 0, 0, 0, 0, 0);
}

/* Inputs that do not move with the first variable are skipped, so their derivatives need not be
 * filled in during a density search. */
static void along_wide(const tape *t, tape_step *step)
{
    const wide_step *w = &t->wide[step->b];
    int moving[WIDE_INPUTS];
    int count = 0;
    for (int k = 0; k < w->count; k++) {
        const tape_step *input = &t->steps[w->input[k]];
        if (input->along != 0 || input->along2 != 0) {
            moving[count++] = k;
            step->along += w->d[k] * input->along;
            step->along2 += w->d[k] * input->along2;
            for (int l = 0; l < count; l++) {
                step->along2 += (moving[l] == k ? 1 : 2) * w->dd[k][moving[l]] * input->along *
                                t->steps[w->input[moving[l]]].along;
            }
        }
    }
}

HOT void tape_along(tape *t, intptr_t from, var result, double *first, double *second)
{
    tape_step *steps = t->steps;
    for (tape_step *step = steps + from; step <= steps + result.step; step++) {
        if (step->a < 0) {
            along_wide(t, step);
            continue;
        }
        const tape_step *a = &steps[step->a];
        const tape_step *b = &steps[step->b];
        double da = a->along;
        double db = b->along;
        step->along2 = step->da * a->along2 + step->db * b->along2 +
                       da * (step->daa * da + 2 * step->dab * db) + step->dbb * db * db;
        step->along = step->da * da + step->db * db;
    }
    *first = steps[result.step].along;
    *second = steps[result.step].along2;
}

HOT const double *tape_gradient(const tape *t, tape_scratch *s, var result)
{
    double *adjoint = s->adjoint;
    clear(adjoint, t->count);
    adjoint[result.step] = 1;
    intptr_t last_variable = t->variable_count;
    for (intptr_t at = result.step; at > last_variable; at--) {
        const tape_step *step = &t->steps[at];
        double weight = adjoint[at];
        if (step->a < 0) {
            const wide_step *w = &t->wide[step->b];
            for (int k = 0; k < w->count; k++) {
                adjoint[w->input[k]] += weight * w->d[k];
            }
        } else {
            adjoint[step->a] += weight * step->da;
            adjoint[step->b] += weight * step->db;
        }
    }
    return adjoint + 1;
}

#define EACH_GROUP(g)                                                                              \
    UNROLLED                                                                                       \
    for (int(g) = 0; (g) < groups; (g)++)

INLINE void push_tangents(const tape *t, lanes *tangent, intptr_t last, int groups)
{
    for (intptr_t at = t->variable_count + 1; at <= last; at++) {
        const tape_step *step = &t->steps[at];
        lanes sum[GROUPS] = {{0}};
        if (step->a < 0) {
            const wide_step *w = &t->wide[step->b];
            for (int k = 0; k < w->count; k++) {
                EACH_GROUP (g) {
                    sum[g] += w->d[k] * tangent[w->input[k] * groups + g];
                }
            }
        } else {
            EACH_GROUP (g) {
                sum[g] = step->da * tangent[step->a * groups + g] +
                         step->db * tangent[step->b * groups + g];
            }
        }
        EACH_GROUP (g) {
            tangent[at * groups + g] = sum[g];
        }
    }
}

INLINE void pull_wide(const wide_step *w, tape_scratch *s, intptr_t at, int groups)
{
    for (int k = 0; k < w->count; k++) {
        lanes sum[GROUPS] = {{0}};
        for (int l = 0; l < w->count; l++) {
            EACH_GROUP (g) {
                sum[g] += w->dd[k][l] * s->tangent[w->input[l] * groups + g];
            }
        }
        EACH_GROUP (g) {
            s->adjoint_tangent[w->input[k] * groups + g] +=
                s->adjoint[at] * sum[g] + w->d[k] * s->adjoint_tangent[at * groups + g];
        }
    }
}

/* Differentiates the gradient sweep along some columns of the directions. */
INLINE void curve_columns(const tape *t, tape_scratch *s, var result, const double *directions,
                          int width, int groups, double *products)
{
    lanes *tangent = s->tangent;
    lanes *pulled = s->adjoint_tangent;
    int variables = t->variable_count;
    clear((double *)pulled, t->count * groups * LANES);
    EACH_GROUP (g) {
        tangent[g] = splat(0);
    }
    for (int k = 0; k < variables; k++) {
        EACH_GROUP (g) {
            tangent[(k + 1) * groups + g] = AT(directions, k * width + g * LANES);
        }
    }
    push_tangents(t, tangent, result.step, groups);
    for (intptr_t at = result.step; at > variables; at--) {
        const tape_step step = t->steps[at];
        if (step.a < 0) {
            pull_wide(&t->wide[step.b], s, at, groups);
            continue;
        }
        double weight = s->adjoint[at];
        EACH_GROUP (g) {
            lanes a = weight * tangent[step.a * groups + g];
            lanes b = weight * tangent[step.b * groups + g];
            lanes own = pulled[at * groups + g];
            pulled[step.a * groups + g] += step.da * own + step.daa * a + step.dab * b;
            pulled[step.b * groups + g] += step.db * own + step.dab * a + step.dbb * b;
        }
    }
    for (int k = 0; k < variables; k++) {
        EACH_GROUP (g) {
            AT(products, k * width + g * LANES) = pulled[(k + 1) * groups + g];
        }
    }
}

HOT void tape_curvature(const tape *t, tape_scratch *s, var result, const double *directions,
                        int width, double *products)
{
    for (int first = 0; first < width; first += s->groups * LANES) {
        if (width - first == LANES || s->groups == 1) {
            curve_columns(t, s, result, directions + first, width, 1, products + first);
        } else if (width - first == 2 * LANES) {
            curve_columns(t, s, result, directions + first, width, 2, products + first);
        } else {
            curve_columns(t, s, result, directions + first, width, GROUPS, products + first);
        }
    }
}
