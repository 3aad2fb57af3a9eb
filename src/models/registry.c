/* Every model that a description can name. */
#include "models/cubic/cubic.h"
#include "models/hard_body/hard_body.h"
#include "models/lennard_jones/reference.h"

#define LJ_DOMAIN "T* from 0.5 to 200; rho* up to 1.08, rising to 1.25 from T* = 0.7 to 1.55; "
#define CUBIC_DOMAIN "any T; b/v up to 0.9999"
#define HAMAD "Hamad, Mansoori and Ely, J. Chem. Phys. 86, 1478 (1987)"
#define LITERAL_DOMAIN "hard spheres: all fluid states; Lennard-Jones: gases and hot fluids only"

static const reference_record references[] = {
    {{"kolafa-nezbeda", "Lennard-Jones fluid: hard spheres with a fitted perturbation",
      "Kolafa and Nezbeda, Fluid Phase Equilib. 100, 1 (1994)",
      LJ_DOMAIN "fitted for T* from 0.68 to 20"},
     FAMILY_LENNARD_JONES,
     &kolafa_nezbeda},
    {{"nicolas", "Lennard-Jones fluid: modified Benedict-Webb-Rubin form",
      "Nicolas, Gubbins, Streett and Tildesley, Mol. Phys. 37, 1429 (1979)",
      LJ_DOMAIN "fitted for T* from 0.68 to 6"},
     FAMILY_LENNARD_JONES,
     &nicolas},
    {{"johnson", "Lennard-Jones fluid: the Nicolas form, refitted",
      "Johnson, Zollweg and Gubbins, Mol. Phys. 78, 591 (1993)",
      LJ_DOMAIN "fitted for T* from 0.68 to 6"},
     FAMILY_LENNARD_JONES,
     &johnson},
    {{"thol", "Lennard-Jones fluid: multiparameter Helmholtz energy",
      "Thol et al., J. Phys. Chem. Ref. Data 45, 023101 (2016)",
      LJ_DOMAIN "fitted for T* from 0.661 to 9"},
     FAMILY_LENNARD_JONES,
     &thol},
    {{"peng-robinson", "Cubic equation, with the 1976 alpha function",
      "Peng and Robinson, Ind. Eng. Chem. Fundam. 15, 59 (1976)", CUBIC_DOMAIN},
     FAMILY_CUBIC,
     &peng_robinson},
    {{"soave-redlich-kwong", "Cubic equation", "Soave, Chem. Eng. Sci. 27, 1197 (1972)",
      CUBIC_DOMAIN},
     FAMILY_CUBIC,
     &soave_redlich_kwong},
    {{"carnahan-starling", "Hard spheres", "Carnahan and Starling, J. Chem. Phys. 51, 635 (1969)",
      "packing fraction below 1; the fluid freezes at 0.494"},
     FAMILY_HARD_BODY,
     &carnahan_starling},
};

static const mixing_record mixing_rules[] = {
    {.label = {"vdw", "Van der Waals one-fluid rule", HAMAD, "that of the reference"},
     .kb_share = 0,
     .hard_mixture = &vdw_hard},
    {.label = {"kb", "Kirkwood-Buff rule, with sigma_x implicit", HAMAD, LITERAL_DOMAIN},
     .serves_as_core = true,
     .kb_share = 1,
     .hard_mixture = &kb_hard},
    {.label = {"average", "Mean of the van der Waals and Kirkwood-Buff volumes", HAMAD,
               LITERAL_DOMAIN},
     .serves_as_core = true,
     .kb_share = 0.5,
     .hard_mixture = &kb_hard},
    {.label = {"bmcsl", "Hard-sphere mixture that extends Carnahan-Starling",
               "Boublik, J. Chem. Phys. 53, 471 (1970); Mansoori, Carnahan, Starling and Leland, "
               "J. Chem. Phys. 54, 1523 (1971)",
               "packing fraction below 1"},
     .own_pure_fluid = true,
     .serves_as_core = true,
     .kb_share = NAN,
     .hard_mixture = &bmcsl},
};

const reference_record *reference_at(int index)
{
    return (size_t)index < sizeof references / sizeof *references ? &references[index] : NULL;
}

const mixing_record *mixing_at(int index)
{
    return (size_t)index < sizeof mixing_rules / sizeof *mixing_rules ? &mixing_rules[index] : NULL;
}
