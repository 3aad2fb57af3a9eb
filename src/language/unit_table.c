/* The factors are those of NIST Special Publication 811. */
#include "language/units.h"

#define ATMOSPHERE 101325.0
#define POUND 0.45359237
#define POUND_MOLE (1e3 * POUND)
#define FOOT 0.3048
#define FOOT_SQUARED 0.09290304
#define CUBIC_FOOT 0.028316846592
#define PSI (POUND * 9.80665 / (0.0254 * 0.0254))
#define KGF_PER_CM2 98066.5
#define MM_OF_MERCURY 133.322387415
#define CALORIE 4.184
#define BTU_PER_POUND 2326.0
#define BTU (BTU_PER_POUND * POUND)

/* Ideal gas at 1 atm: a normal cubic metre is at 0 C, and a standard cubic foot at 60 F. */
#define MOLES_PER_NORMAL_M3 (MOLES_PER_STANDARD_M3 * 288.15 / 273.15)
#define MOLES_PER_MMSCF (1e6 * CUBIC_FOOT * MOLES_PER_STANDARD_M3 * 288.15 / (519.67 / 1.8))

const unit unit_table[] = {
    {KBP_DIMENSION_NONE, 0, "", 1, 0, BASIS_PLAIN},

    {KBP_DIMENSION_FRACTION, 0, "mol/mol;1;frac;fraction;molefraction;molfrac", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_FRACTION, 0, "%;mol%;mole%;percent", 0.01, 0, BASIS_PLAIN},
    {KBP_DIMENSION_FRACTION, 0, "ppm;ppmv", 1e-6, 0, BASIS_PLAIN},

    {KBP_DIMENSION_TEMPERATURE, 0, "K;kelvin;degK", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_TEMPERATURE, 0, "C;degC;oC;celsius;degcelsius;\u2103", 1, 273.15, BASIS_PLAIN},
    {KBP_DIMENSION_TEMPERATURE, 0, "F;degF;oF;fahrenheit;degfahrenheit;\u2109", 5.0 / 9, 459.67,
     BASIS_PLAIN},
    /* Not R alone: T_r is a reduced temperature. */
    {KBP_DIMENSION_TEMPERATURE, 0, "degR;rankine", 5.0 / 9, 0, BASIS_PLAIN},

    {KBP_DIMENSION_PRESSURE, 0, "Pa;pascal;Paa;N/m2", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "kPa;kPaa;kPaabs", 1e3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "MPa;MPaa;MPaabs", 1e6, 0, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "GPa", 1e9, 0, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "bar;bara;barabs;bars", 1e5, 0, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "mbar;mbara;hPa", 100, 0, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "atm;atma", ATMOSPHERE, 0, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "psia;psi;psiabs", PSI, 0, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "kg/cm2;kgf/cm2;kg/cm2a;kgf/cm2a;kg/cm2abs;ata", KGF_PER_CM2, 0,
     BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "Torr", ATMOSPHERE / 760, 0, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "mmHg", MM_OF_MERCURY, 0, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "inHg", 25.4 * MM_OF_MERCURY, 0, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "barg;bargauge", 1e5, ATMOSPHERE / 1e5, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "mbarg;mbargauge", 100, ATMOSPHERE / 100, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "psig;psigauge", PSI, ATMOSPHERE / PSI, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "kg/cm2g;kgf/cm2g;kg/cm2gauge", KGF_PER_CM2,
     ATMOSPHERE / KGF_PER_CM2, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "Pag;Pagauge", 1, ATMOSPHERE, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "kPag;kPagauge", 1e3, ATMOSPHERE / 1e3, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "MPag;MPagauge", 1e6, ATMOSPHERE / 1e6, BASIS_PLAIN},
    {KBP_DIMENSION_PRESSURE, 0, "atmg;atmgauge", ATMOSPHERE, 1, BASIS_PLAIN},

    {KBP_DIMENSION_DENSITY, 0, "mol/m3", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_DENSITY, 0, "mol/L;mol/dm3", 1e3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_DENSITY, 0, "kmol/m3", 1e3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_DENSITY, 0, "mol/cm3", 1e6, 0, BASIS_PLAIN},
    {KBP_DIMENSION_DENSITY, 0, "lbmol/ft3", POUND_MOLE / CUBIC_FOOT, 0, BASIS_PLAIN},
    {KBP_DIMENSION_DENSITY, -1, "kg/m3;g/L", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_DENSITY, -1, "g/cm3;g/mL;kg/L;g/cc", 1e3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_DENSITY, -1, "lb/ft3;lbm/ft3", POUND / CUBIC_FOOT, 0, BASIS_PLAIN},

    {KBP_DIMENSION_VOLUME, 0, "m3/mol", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_VOLUME, 0, "L/mol;dm3/mol", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_VOLUME, 0, "m3/kmol", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_VOLUME, 0, "cm3/mol;mL/mol", 1e-6, 0, BASIS_PLAIN},
    {KBP_DIMENSION_VOLUME, 0, "ft3/lbmol", CUBIC_FOOT / POUND_MOLE, 0, BASIS_PLAIN},
    {KBP_DIMENSION_VOLUME, 1, "m3/kg", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_VOLUME, 1, "L/kg;cm3/g", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_VOLUME, 1, "ft3/lb;ft3/lbm", CUBIC_FOOT / POUND, 0, BASIS_PLAIN},

    {KBP_DIMENSION_ENERGY, 0, "J/mol", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENERGY, 0, "kJ/kmol", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENERGY, 0, "kJ/mol", 1e3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENERGY, 0, "J/kmol", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENERGY, 0, "cal/mol;kcal/kmol", CALORIE, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENERGY, 0, "kcal/mol", 1e3 * CALORIE, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENERGY, 0, "Btu/lbmol", BTU / POUND_MOLE, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENERGY, 1, "J/kg", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENERGY, 1, "kJ/kg;J/g", 1e3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENERGY, 1, "kcal/kg;cal/g", 1e3 * CALORIE, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENERGY, 1, "Btu/lb;Btu/lbm", BTU_PER_POUND, 0, BASIS_PLAIN},

    /* One for each unit of energy, in the same order. */
    {KBP_DIMENSION_ENTROPY, 0, "J/(mol K);J/molK;J/mol/K;J/K/mol;J/molC", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENTROPY, 0, "kJ/(kmol K);kJ/kmolK;kJ/kmol/K;kJ/kmolC", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENTROPY, 0, "kJ/(mol K);kJ/molK;kJ/mol/K", 1e3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENTROPY, 0, "J/(kmol K);J/kmolK;J/kmol/K", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENTROPY, 0, "cal/(mol K);cal/molK;cal/mol/K", CALORIE, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENTROPY, 0, "kcal/(mol K);kcal/molK;kcal/mol/K", 1e3 * CALORIE, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENTROPY, 0, "Btu/(lbmol F);Btu/lbmolF;Btu/lbmolR;Btu/lbmol/F;Btu/lbmol/R",
     1.8 * BTU / POUND_MOLE, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENTROPY, 1, "J/(kg K);J/kgK;J/kg/K;J/kgC", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENTROPY, 1, "kJ/(kg K);kJ/kgK;kJ/kg/K;J/gK;J/g/K;kJ/kgC", 1e3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_ENTROPY, 1, "kcal/(kg K);kcal/kgK;kcal/kg/K;kcal/kgC", 1e3 * CALORIE, 0,
     BASIS_PLAIN},
    {KBP_DIMENSION_ENTROPY, 1, "Btu/(lb F);Btu/lbF;Btu/lbR;Btu/lb/F;Btu/lb/R;Btu/lbmR;Btu/lbmF",
     1.8 * BTU_PER_POUND, 0, BASIS_PLAIN},

    /* Only the ratios of amounts matter, so a flow counts as what flows in its unit of time. */
    {KBP_DIMENSION_AMOUNT, 0, "mol/mol;1;frac;fraction;molefraction;molfrac;molefrac", 1, 0,
     BASIS_SHARE},
    {KBP_DIMENSION_AMOUNT, 0, "mol%;%;mole%;%mol;percent", 0.01, 0, BASIS_SHARE},
    {KBP_DIMENSION_AMOUNT, 0, "vol%;%vol;%v/v;v%;volume%", 0.01, 0, BASIS_GAS_VOLUME},
    {KBP_DIMENSION_AMOUNT, 0, "ppm;ppmv;ppmmol;molppm;ppmvol;umol/mol", 1e-6, 0, BASIS_TRACE},
    {KBP_DIMENSION_AMOUNT, 0, "ppb;ppbv;nmol/mol", 1e-9, 0, BASIS_TRACE},
    {KBP_DIMENSION_AMOUNT, -1, "kg/kg;massfraction;massfrac;wtfrac;weightfraction", 1, 0,
     BASIS_SHARE},
    {KBP_DIMENSION_AMOUNT, -1, "wt%;mass%;%wt;weight%;%w/w;%m/m;%mass", 0.01, 0, BASIS_SHARE},
    {KBP_DIMENSION_AMOUNT, -1, "ppmw;ppmwt;wtppm;wppm;mg/kg", 1e-6, 0, BASIS_TRACE},
    {KBP_DIMENSION_AMOUNT, -1, "ppbw;ppbwt;ug/kg", 1e-9, 0, BASIS_TRACE},
    {KBP_DIMENSION_AMOUNT, 0, "mol;moles", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_AMOUNT, 0, "kmol;kgmol", 1e3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_AMOUNT, 0, "lbmol", POUND_MOLE, 0, BASIS_PLAIN},
    {KBP_DIMENSION_AMOUNT, -1, "kg", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_AMOUNT, -1, "g", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_AMOUNT, -1, "lb", POUND, 0, BASIS_PLAIN},
    {KBP_DIMENSION_AMOUNT, 0, "mol/s", 1, 0, BASIS_PER_SECOND},
    {KBP_DIMENSION_AMOUNT, 0, "kmol/s", 1e3, 0, BASIS_PER_SECOND},
    {KBP_DIMENSION_AMOUNT, -1, "kg/s", 1, 0, BASIS_PER_SECOND},
    {KBP_DIMENSION_AMOUNT, -1, "g/s", 1e-3, 0, BASIS_PER_SECOND},
    {KBP_DIMENSION_AMOUNT, 0, "mol/h;mol/hr", 1, 0, BASIS_PER_HOUR},
    {KBP_DIMENSION_AMOUNT, 0, "kmol/h;kmol/hr;kgmol/h;kgmole/h", 1e3, 0, BASIS_PER_HOUR},
    {KBP_DIMENSION_AMOUNT, 0, "lbmol/h;lbmol/hr;lbmole/hr", POUND_MOLE, 0, BASIS_PER_HOUR},
    {KBP_DIMENSION_AMOUNT, 0, "Nm3/h;Nm3/hr", MOLES_PER_NORMAL_M3, 0, BASIS_PER_HOUR},
    {KBP_DIMENSION_AMOUNT, 0, "Sm3/h;Sm3/hr", MOLES_PER_STANDARD_M3, 0, BASIS_PER_HOUR},
    {KBP_DIMENSION_AMOUNT, -1, "kg/h;kg/hr", 1, 0, BASIS_PER_HOUR},
    {KBP_DIMENSION_AMOUNT, -1, "t/h;t/hr;tonne/h", 1e3, 0, BASIS_PER_HOUR},
    {KBP_DIMENSION_AMOUNT, -1, "lb/h;lb/hr", POUND, 0, BASIS_PER_HOUR},
    {KBP_DIMENSION_AMOUNT, 0, "Sm3/d;Sm3/day", MOLES_PER_STANDARD_M3, 0, BASIS_PER_DAY},
    {KBP_DIMENSION_AMOUNT, 0, "MMscfd;MMscf/d", MOLES_PER_MMSCF, 0, BASIS_PER_DAY},

    {KBP_DIMENSION_CONTENT, 0, "mol/mol;molefraction;molfrac", 1, 0, BASIS_SHARE},
    {KBP_DIMENSION_CONTENT, 0, "mol%;%;mole%", 0.01, 0, BASIS_SHARE},
    {KBP_DIMENSION_CONTENT, 0, "ppm;ppmv", 1e-6, 0, BASIS_SHARE},
    {KBP_DIMENSION_CONTENT, 0, "ppb;ppbv", 1e-9, 0, BASIS_SHARE},
    {KBP_DIMENSION_CONTENT, -1, "kg/kg;massfraction;massfrac", 1, 0, BASIS_SHARE},
    {KBP_DIMENSION_CONTENT, -1, "wt%;mass%;%wt;weight%", 0.01, 0, BASIS_SHARE},
    {KBP_DIMENSION_CONTENT, -1, "g/kg", 1e-3, 0, BASIS_SHARE},
    {KBP_DIMENSION_CONTENT, -1, "ppmw;ppmwt", 1e-6, 0, BASIS_SHARE},
    {KBP_DIMENSION_CONTENT, -1, "mg/kg", 1e-6, 0, BASIS_SHARE},
    {KBP_DIMENSION_CONTENT, 0, "mol/L", 1e3, 0, BASIS_PER_VOLUME},
    {KBP_DIMENSION_CONTENT, 0, "mmol/L", 1, 0, BASIS_PER_VOLUME},
    {KBP_DIMENSION_CONTENT, -1, "g/L", 1, 0, BASIS_PER_VOLUME},
    {KBP_DIMENSION_CONTENT, -1, "mg/L", 1e-3, 0, BASIS_PER_VOLUME},
    {KBP_DIMENSION_CONTENT, -1, "ug/L", 1e-6, 0, BASIS_PER_VOLUME},

    {KBP_DIMENSION_WATER_CONTENT, 0, "kg/Sm3", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_WATER_CONTENT, 0, "g/Sm3", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_WATER_CONTENT, 0, "mg/Sm3", 1e-6, 0, BASIS_PLAIN},
    {KBP_DIMENSION_WATER_CONTENT, 0, "mg/Nm3", 1e-6 * MOLES_PER_STANDARD_M3 / MOLES_PER_NORMAL_M3,
     0, BASIS_PLAIN},
    {KBP_DIMENSION_WATER_CONTENT, 0, "lb/MMscf", POUND / (MOLES_PER_MMSCF / MOLES_PER_STANDARD_M3),
     0, BASIS_PLAIN},

    {KBP_DIMENSION_MOLAR_MASS, 0, "kg/mol", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_MOLAR_MASS, 0, "g/mol", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_MOLAR_MASS, 0, "kg/kmol", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_MOLAR_MASS, 0, "lb/lbmol", 1e-3, 0, BASIS_PLAIN},

    {KBP_DIMENSION_SPEED, 0, "m/s", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_SPEED, 0, "ft/s", FOOT, 0, BASIS_PLAIN},

    {KBP_DIMENSION_VISCOSITY, 0, "Pa s;kg/ms", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_VISCOSITY, 0, "mPa s", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_VISCOSITY, 0, "cP;centipoise", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_VISCOSITY, 0, "uPa s", 1e-6, 0, BASIS_PLAIN},
    {KBP_DIMENSION_VISCOSITY, 0, "lb/(ft h);lb/fth;lb/fthr", POUND / FOOT / 3600, 0, BASIS_PLAIN},

    {KBP_DIMENSION_KINEMATIC_VISCOSITY, 0, "m2/s", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_KINEMATIC_VISCOSITY, 0, "mm2/s", 1e-6, 0, BASIS_PLAIN},
    {KBP_DIMENSION_KINEMATIC_VISCOSITY, 0, "cSt;centistokes", 1e-6, 0, BASIS_PLAIN},
    {KBP_DIMENSION_KINEMATIC_VISCOSITY, 0, "ft2/s", FOOT_SQUARED, 0, BASIS_PLAIN},

    {KBP_DIMENSION_CONDUCTIVITY, 0, "W/(m K);W/mK;W/m/K;W/mC", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_CONDUCTIVITY, 0, "mW/(m K);mW/mK;mW/m/K", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_CONDUCTIVITY, 0, "Btu/(h ft F);Btu/hftF;Btu/hrftF", 1.8 * BTU / 3600 / FOOT, 0,
     BASIS_PLAIN},

    {KBP_DIMENSION_SURFACE_TENSION, 0, "N/m", 1, 0, BASIS_PLAIN},
    {KBP_DIMENSION_SURFACE_TENSION, 0, "mN/m", 1e-3, 0, BASIS_PLAIN},
    {KBP_DIMENSION_SURFACE_TENSION, 0, "dyn/cm;dyne/cm", 1e-3, 0, BASIS_PLAIN},
};

const int unit_count = sizeof unit_table / sizeof *unit_table;
