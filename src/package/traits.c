#include "traits.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

enum { CARBON, HYDROGEN, OXYGEN, FLUORINE, CHLORINE, BROMINE, IODINE, SULFUR, OTHER, ELEMENTS };

static bool is_between(char c, char lowest, char highest)
{
    return c >= lowest && c <= highest;
}

/* A formula with anything but symbols and counts, such as brackets, gives no atoms. */
static void count_atoms(const char *formula, double atoms[ELEMENTS])
{
    static const char *const symbols[OTHER] = {"C", "H", "O", "F", "Cl", "Br", "I", "S"};
    while (is_between(*formula, 'A', 'Z')) {
        const char symbol[] = {formula[0],
                               (char)(is_between(formula[1], 'a', 'z') ? formula[1] : 0), 0};
        double count = 0;
        for (formula += strlen(symbol); is_between(*formula, '0', '9'); formula++) {
            count = fmin(10 * count + (*formula - '0'), 1e6);
        }
        int element = 0;
        while (element < OTHER && strcmp(symbol, symbols[element]) != 0) {
            element++;
        }
        atoms[element] += fmax(count, 1);
    }
    if (*formula != '\0') {
        memset(atoms, 0, ELEMENTS * sizeof *atoms);
    }
}

static double within(double value, double lowest, double highest)
{
    return fmin(fmax(value, lowest), highest);
}

void find_traits(double segments, double sigma, double epsilon, const char *formula,
                 bool hydrogen_bonding, double traits[TRAITS])
{
    /* The bounds are those of the data, so that nothing is extrapolated far. */
    double log_volume = 3 * log(within(sigma, 2.3, 4.3) / 3.6);
    traits[TRAIT_ENERGY] = log(within(epsilon, 10, 400) / 200);
    traits[TRAIT_SEGMENT_VOLUME] = log_volume;
    traits[TRAIT_LENGTH] = log(within(segments, 1, 10) / 2);
    traits[TRAIT_SEGMENT_DENSITY] = expm1(-log_volume);
    traits[TRAIT_HYDROGEN_BONDING] = hydrogen_bonding;
    traits[TRAIT_HYDROGEN_BOND_DENSITY] = hydrogen_bonding ? -log_volume : 0;

    double n[ELEMENTS] = {0};
    count_atoms(formula, n);
    double heavy_halogens = n[CHLORINE] + n[BROMINE] + n[IODINE];
    double skeleton =
        fmax(1, n[CARBON] + n[OXYGEN] + n[FLUORINE] + heavy_halogens + n[SULFUR] + n[OTHER]);
    double rings_and_bonds = n[CARBON] + 1 - (n[HYDROGEN] + n[FLUORINE] + heavy_halogens) / 2;
    traits[TRAIT_FLUORINE] = n[FLUORINE] / skeleton;
    traits[TRAIT_CARBONYL_OR_ETHER] = n[OXYGEN] > 0 && n[HYDROGEN] > 0 && !hydrogen_bonding;
    traits[TRAIT_HEAVY_ATOMS] = (heavy_halogens + n[SULFUR]) / skeleton;
    traits[TRAIT_UNSATURATION] = n[CARBON] > 1 ? within(rings_and_bonds / n[CARBON], 0, 1) : 0;
}
