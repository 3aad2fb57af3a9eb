#include "transport/knots.h"

#include <math.h>

void knots_add(knots *k, double x, double y, double gap)
{
    if (isfinite(x + y) && k->count < MOST_KNOTS &&
        (k->count == 0 || x > k->x[k->count - 1] + gap)) {
        k->x[k->count] = x;
        k->y[k->count++] = y;
    }
}

static double secant(const knots *k, int left)
{
    return (k->y[left + 1] - k->y[left]) / (k->x[left + 1] - k->x[left]);
}

/* Inside, the slope of the parabola through three points. The ends have no curvature. */
void knots_finish(knots *k)
{
    int last = k->count - 1;
    for (int i = 1; i < last; i++) {
        double share = (k->x[i] - k->x[i - 1]) / (k->x[i + 1] - k->x[i - 1]);
        k->slope[i] = (1 - share) * secant(k, i - 1) + share * secant(k, i);
    }
    if (last < 2) {
        k->slope[0] = k->slope[1] = last == 1 ? secant(k, 0) : 0;
    } else {
        k->slope[0] = (3 * secant(k, 0) - k->slope[1]) / 2;
        k->slope[last] = (3 * secant(k, last - 1) - k->slope[last - 1]) / 2;
    }
}

double knots_at(const knots *k, double x)
{
    int i = k->count - 1;
    while (i > 0 && x < k->x[i]) {
        i--;
    }
    double step = x - k->x[i];
    if (step <= 0 || i == k->count - 1) {
        return k->y[i] + k->slope[i] * step;
    }
    double t = step / (k->x[i + 1] - k->x[i]);
    double mean = secant(k, i);
    return k->y[i] + step * (k->slope[i] + t * (3 * mean - 2 * k->slope[i] - k->slope[i + 1] +
                                                t * (k->slope[i] + k->slope[i + 1] - 2 * mean)));
}
