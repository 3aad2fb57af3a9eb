/* The basis of the pure-fluid correction: Gaussians in delta = rho/rho_c, and in a variable that
 * stretches tau = Tc/T about 1. Saved descriptions depend on every number here.
 *
 *     phi_0 = delta exp(-(delta/b)^2)/(1 + delta/a), to mend a second virial coefficient
 *     phi_j = delta exp(-((delta - delta_j)/w)^2)
 *     psi_k = tau exp(-((u - u_k)/v)^2),   u = asinh((tau - 1)/s) */
#ifndef KBP_CORRECTION_H
#define KBP_CORRECTION_H

#include "models/spec.h"
#include "numerics/lanes.h"

#define VIRIAL_RANGE 0.25
#define VIRIAL_WIDTH 1.6
#define FIRST_DENSITY_NODE (-0.22) /* where phi_0 takes the place of a Gaussian */
#define DENSITY_SPACING 0.38
#define DENSITY_WIDTH (1.4 * DENSITY_SPACING)
#define LAST_DENSITY_NODE 5.2 /* a wide one, so that nothing need turn back in a dense liquid */
#define LAST_DENSITY_WIDTH 1.2
#define THERMAL_STRETCH 0.35
#define FIRST_THERMAL_NODE (-1.8)
#define THERMAL_SPACING 0.33
#define THERMAL_WIDTH (1.5 * THERMAL_SPACING)

/* Each function, and its first and second derivatives. */
typedef struct {
    double at[3][DENSITY_NODES];
} density_basis;

typedef struct {
    double at[3][THERMAL_NODES];
} thermal_basis;

INLINE void density_basis_at(double delta, density_basis *phi)
{
    UNROLLED
    for (int j = 0; j < DENSITY_NODES; j += LANES) {
        lanes centre = FIRST_DENSITY_NODE + DENSITY_SPACING * ((lanes){0, 1, 2, 3} + (double)j);
        lanes rate = splat(1 / DENSITY_WIDTH);
        lanes near = {0};
        if (j == 0) {
            centre[0] = 0;
            rate[0] = 1 / VIRIAL_WIDTH;
            near[0] = 1 / (VIRIAL_RANGE + delta);
        }
        if (j == DENSITY_NODES - LANES) {
            centre[LANES - 1] = LAST_DENSITY_NODE;
            rate[LANES - 1] = 1 / LAST_DENSITY_WIDTH;
        }
        lanes z = (delta - centre) * rate;
        lanes bell = lanes_exp(-z * z) * (1 - delta * near);
        lanes growth = -2 * rate * z - near; /* of its logarithm */
        lanes slope = growth * bell;
        lanes curvature = (growth * growth - 2 * rate * rate + near * near) * bell;
        AT(phi->at[0], j) = delta * bell;
        AT(phi->at[1], j) = bell + delta * slope;
        AT(phi->at[2], j) = 2 * slope + delta * curvature;
    }
}

INLINE void thermal_basis_at(double tau, thermal_basis *psi)
{
    const double rate = 1 / THERMAL_WIDTH;
    double root = sqrt((tau - 1) * (tau - 1) + THERMAL_STRETCH * THERMAL_STRETCH);
    double u = log((tau - 1 + root) * (1 / THERMAL_STRETCH));
    double u_slope = 1 / root;
    double u_curvature = (1 - tau) * u_slope * u_slope * u_slope;
    UNROLLED
    for (int k = 0; k < THERMAL_NODES; k += LANES) {
        lanes z =
            (u - FIRST_THERMAL_NODE - THERMAL_SPACING * ((lanes){0, 1, 2, 3} + (double)k)) * rate;
        lanes bell = lanes_exp_within(-z * z);
        lanes by_u = -2 * rate * z * bell;
        lanes curvature =
            rate * rate * (4 * z * z - 2) * bell * (u_slope * u_slope) + by_u * u_curvature;
        AT(psi->at[0], k) = tau * bell;
        AT(psi->at[1], k) = bell + tau * u_slope * by_u;
        AT(psi->at[2], k) = 2 * u_slope * by_u + tau * curvature;
    }
}

/* by_density[j] = sum_k coefficients[k][j] psi[k] */
INLINE void sum_over_thermal_nodes(const double *coefficients, const double *psi,
                                   double by_density[DENSITY_NODES])
{
    lanes sums[DENSITY_NODES / LANES] = {{0}};
    UNROLLED
    for (int k = 0; k < THERMAL_NODES; k++) {
        UNROLLED
        for (int j = 0; j < DENSITY_NODES; j += LANES) {
            sums[j / LANES] += psi[k] * AT(coefficients, k * DENSITY_NODES + j);
        }
    }
    UNROLLED
    for (int j = 0; j < DENSITY_NODES; j += LANES) {
        AT(by_density, j) = sums[j / LANES];
    }
}

#endif
