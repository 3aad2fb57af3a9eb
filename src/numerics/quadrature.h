/* Gauss-Legendre integration. */
#ifndef KBP_QUADRATURE_H
#define KBP_QUADRATURE_H

#include <stdbool.h>

enum { GAUSS_POINTS = 12, MOST_INTEGRANDS = 64 };

/* On [0, 1], rising. */
extern const double gauss_nodes[GAUSS_POINTS];
extern const double gauss_weights[GAUSS_POINTS];

typedef struct {
    /* Writes `count` values at x, or gives false. Within a panel, x only rises. */
    bool (*at)(void *data, double x, double *values);
    void *data;
    int count;
} integrand;

/* Adds the integrals over one panel to `sums`. */
bool integrate_panel(const integrand *f, double a, double b, double *sums);

/* Adds the integrals from a to b to `sums`, halving panels until each is good to `tolerance`
 * times max(1, its size). False if the integrand fails or is not smooth. */
bool integrate(const integrand *f, double a, double b, double tolerance, double *sums);

#endif
