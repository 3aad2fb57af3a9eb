/* The virial coefficients of hard spheres in 2 to 8 dimensions. They are those of Table 1 of
 * Santos, Yuste and Lopez de Haro (2001) as far as it goes (b_8 for d = 2 and 3, b_6 for d = 4 and
 * 5), so that its results come out; the rest are from Clisby and McCoy, J. Stat. Phys. 122, 15
 * (2006). */
#include "models/pure/hard_fluid.h"

enum { HIGHEST_DIMENSION = 8, HIGHEST_ORDER = 10 };

static const double known[HIGHEST_DIMENSION - 1][HIGHEST_ORDER - 1] = {
    {2, 3.12801775, 4.25785446, 5.336897, 6.3626, 7.351, 8.338, 9.272141, 10.21629},
    {4, 10, 18.36477, 28.2245, 39.739, 53.539, 70.78, 85.81284, 105.7751},
    {8, 32.4057594, 77.7451797, 145.9, 252, 374.9446, 605.6575, 739.8752, 1516.66},
    {16, 106, 311.18341, 843.4, 988, 6982.677, -30064.77, 320834.1, -3380998},
    {32, 349.1236, 1093.243, 7888.542, -58334.38, 1402951, -30751970, 733704100, -1.84718e+10},
    {64, 1156.002, 2586.037, 118655.2, -3771089, 174451300, -8768385000, 4.748201e+11,
     -2.72738e+13},
    {128, 3843.916, -5363.844, 1994722, -155182300, 1.501889e+10, -1.611388e+12, 1.871264e+14,
     -2.315989e+16}};

double sphere_virial(int dimension, int n)
{
    if (dimension == 1) {
        return 1;
    }
    if (n == 2) {
        return ldexp(1, dimension - 1);
    }
    return dimension <= HIGHEST_DIMENSION && n <= HIGHEST_ORDER ? known[dimension - 2][n - 2] : NAN;
}

bool hard_is_spherical(const model_spec *spec)
{
    return !(spec->nonsphericity > 1) &&
           (spec->virial_count == 0 || spec->virials[0] == ldexp(1, spec->dimension - 1));
}
