#include "numerics/quadrature.h"

#include <math.h>
#include <string.h>

const double gauss_nodes[GAUSS_POINTS] = {
    0.00921968287664037465, 0.0479413718147625717, 0.115048662902847656, 0.206341022856691276,
    0.316084250500909903,   0.437383295744265542,  0.562616704255734458, 0.683915749499090097,
    0.793658977143308724,   0.884951337097152344,  0.952058628185237428, 0.990780317123359625};
const double gauss_weights[GAUSS_POINTS] = {
    0.0235876681932559136, 0.0534696629976592155, 0.0800391642716731132, 0.101583713361532961,
    0.116746268269177404,  0.124573522906701393,  0.124573522906701393,  0.116746268269177404,
    0.101583713361532961,  0.0800391642716731132, 0.0534696629976592155, 0.0235876681932559136};

bool integrate_panel(const integrand *f, double a, double b, double *sums)
{
    double values[MOST_INTEGRANDS];
    for (int k = 0; k < GAUSS_POINTS; k++) {
        if (!f->at(f->data, a + (b - a) * gauss_nodes[k], values)) {
            return false;
        }
        for (int i = 0; i < f->count; i++) {
            sums[i] += (b - a) * gauss_weights[k] * values[i];
        }
    }
    return true;
}

bool integrate(const integrand *f, double a, double b, double tolerance, double *sums)
{
    enum { MOST_PANELS = 200 };
    double width = b - a;
    for (int panel = 0; panel < MOST_PANELS && a < b; panel++) {
        double end = a + 1.25 * width >= b ? b : a + width;
        double whole[MOST_INTEGRANDS] = {0};
        double halves[MOST_INTEGRANDS] = {0};
        if (!integrate_panel(f, a, end, whole) || !integrate_panel(f, a, (a + end) / 2, halves) ||
            !integrate_panel(f, (a + end) / 2, end, halves)) {
            return false;
        }
        bool agree = true;
        for (int i = 0; i < f->count; i++) {
            agree = agree && fabs(whole[i] - halves[i]) <= tolerance * fmax(1, fabs(halves[i]));
        }
        if (!agree) {
            width = (end - a) / 2;
            continue;
        }
        for (int i = 0; i < f->count; i++) {
            sums[i] += halves[i];
        }
        width = 2 * (end - a);
        a = end;
    }
    return a >= b;
}
