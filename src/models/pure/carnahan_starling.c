/* Carnahan and Starling, J. Chem. Phys. 51, 635 (1969): Z = (1 + y + y^2 - y^3)/(1 - y)^3. */
#include "models/pure/hard_fluid.h"

HOT static series alpha(const hard_fluid *pure, double eta)
{
    (void)pure;
    return series_product(POLYNOMIAL(eta, 0, 4, -3), series_pole(eta, 2));
}

/* Hamad, Mansoori and Ely, Eq. 23. */
HOT static void stiffness(const double *eta, int count, double *s, double *slope)
{
    for (int k = 0; k < count; k += LANES) {
        lanes y = AT(eta, k);
        lanes inverse = 1 / (1 - y);
        lanes fourth = (inverse * inverse) * (inverse * inverse);
        AT(s, k) = 1 + y * (8 - 2 * y) * fourth;
        AT(slope, k) = (8 + y * (20 - 4 * y)) * fourth * inverse;
    }
}

static double virial(const hard_fluid *pure, int n)
{
    (void)pure;
    return n * n + n - 2;
}

const hard_equation carnahan_starling = {
    .alpha = alpha, .stiffness = stiffness, .virial = virial, .pole = 1};
