/* The table of functions, with the help that a spreadsheet shows. */
#include "sheet.h"

#include <stddef.h>

enum { REQUIRED, OPTIONAL };

// clang-format off
#define PACKAGE_HELP "Compounds or blends as \"methane, ethane\", \"R410A\" or a range of names, with or without amounts beside them; or KBP.PACKAGE, a JSON description, or the full path of a .json file"
#define PACKAGE {"package", PACKAGE_HELP, REQUIRED}
#define TEMPERATURE {"T", "Temperature in K, or as \"25 C\"; one, or a range", REQUIRED}
#define PRESSURE {"p", "Absolute pressure in Pa, or as \"3 barg\"; one, or a range", REQUIRED}
#define PROPERTY {"property", "A name such as \"rho\", \"h [kJ/kg]\", \"cp\" or \"dlnphi_dT\", or a range of names; KBP.LIST(\"properties\") has them all", REQUIRED}
#define AMOUNTS {"amounts", "Moles, mole fractions or text such as \"20 wt%\", in the order of the compounds, or beside their names; a blank is zero. Not needed if the package has them, or has one compound", OPTIONAL}
#define PHASE {"phase", "\"stable\" (the default), \"liquid\" or \"vapor\"", OPTIONAL}
#define COMPOUND {"compound", "Gives this compound's value only; otherwise there is one for each", OPTIONAL}
#define BRANCH {"branch", "Where a vapour fraction has two solutions: \"any\" (the default; normal first), \"normal\" or \"retrograde\"", OPTIONAL}
#define LIQUID {"liquid", "Which liquid appears: \"any\" (the default), \"water\" or \"hydrocarbon\"", OPTIONAL}
#define COPIED(n) {"argument" #n, "Argument " #n " of that function", OPTIONAL}

static const char henry_help[] = "Henry constant H = lim f/x of a gas in a liquid, in Pa, or a related quantity";
static const sheet_argument henry_arguments[] = {
    {"solute", "Name, formula or CAS number of the gas", REQUIRED},
    {"solvent", "One compound, \"seawater\", \"benzene=0.3, toluene=0.7\", or a range of names beside moles", REQUIRED},
    TEMPERATURE,
    {"quantity", "\"H\" (the default), \"x_1atm\", \"H_cp\" and so on, or a range of names; KBP.LIST(\"henry\") has them all", OPTIONAL},
    {"p", "Absolute pressure in Pa; one, or a range. The default is the solvent's vapour pressure", OPTIONAL},
    {"method", "\"auto\" (the default: a correlation where there is one, else the model), \"model\", \"iapws\" or \"seawater\"", OPTIONAL},
    {"package", "A package that holds the solute and the solvent, for a model or a k_ij of your own", OPTIONAL},
    {"salts", "Salt in the water, as \"NaCl=1mol/kg, CaCl2=0.1mol/L\" or \"salinity=35\"", OPTIONAL},
    {"gas", "The gas over the liquid, for \"mg_L\" and the like: \"pure\" (the default), \"air\", or compounds of the package with amounts", OPTIONAL}};

static const char property_help[] = "Properties of one phase at T and p, molar and in SI units. It does not test whether the phase would split: KBP.FLASH does";
static const sheet_argument property_arguments[] = {PACKAGE, PROPERTY, TEMPERATURE, PRESSURE, AMOUNTS, PHASE, COMPOUND};

static const char property_rho_help[] = "Properties of one phase at T and molar density, molar and in SI units";
static const sheet_argument property_rho_arguments[] = {
    PACKAGE, PROPERTY, TEMPERATURE, {"rho", "Density in mol/m3; one, or a range", REQUIRED}, AMOUNTS, COMPOUND};

static const char lnphi_help[] = "Natural logarithms of the fugacity coefficients in one phase";
static const sheet_argument lnphi_arguments[] = {PACKAGE, TEMPERATURE, PRESSURE, AMOUNTS, PHASE, COMPOUND};

static const char flash_help[] = "The phases at equilibrium, as a table or as the quantities that you name";
static const sheet_argument flash_arguments[] = {
    PACKAGE,
    {"given", "What first and second are: \"TP\", \"PH\", \"PS\", \"TV\", \"UV\", \"TQ\" or \"PQ\". Q is the molar vapour fraction", REQUIRED},
    {"first", "T in K, P in Pa or U in J/mol; one, or a range", REQUIRED},
    {"second", "P in Pa, H in J/mol, S in J/(mol K), V in m3/mol, or Q; one, or a range", REQUIRED},
    AMOUNTS,
    {"output", "\"vapor_fraction\", \"phase\", \"x\", \"y\", \"K\", \"T [C]\", \"liquid.rho\", \"aqueous.x [mg/L]\" and so on, or a range of names. The default is a table", OPTIONAL},
    COMPOUND, BRANCH};

static const char psat_help[] = "Vapour pressure of a pure compound, in Pa";
static const sheet_argument psat_arguments[] = {PACKAGE, TEMPERATURE, COMPOUND};

static const char tsat_help[] = "Boiling temperature of a pure compound, in K";
static const sheet_argument tsat_arguments[] = {PACKAGE, PRESSURE, COMPOUND};

static const char bubble_p_help[] = "Pressure at which a liquid mixture starts to boil, in Pa";
static const sheet_argument bubble_p_arguments[] = {PACKAGE, TEMPERATURE, AMOUNTS, BRANCH};

static const char bubble_t_help[] = "Temperature at which a liquid mixture starts to boil, in K";
static const sheet_argument bubble_t_arguments[] = {PACKAGE, PRESSURE, AMOUNTS, BRANCH};

static const char dew_p_help[] = "Pressure at which a vapour mixture starts to condense, in Pa";
static const sheet_argument dew_p_arguments[] = {PACKAGE, TEMPERATURE, AMOUNTS, BRANCH, LIQUID};

static const char dew_t_help[] = "Temperature at which a vapour mixture starts to condense, in K";
static const sheet_argument dew_t_arguments[] = {PACKAGE, PRESSURE, AMOUNTS, BRANCH, LIQUID};

static const char package_help[] = "A description of compounds with a model and k_ij of your choice, for the package argument of other functions";
static const sheet_argument package_arguments[] = {
    {"compounds", "\"methane, ethane\", or a range of names", REQUIRED},
    {"reference", "The pure-fluid equation, such as \"peng-robinson\"; KBP.LIST(\"reference\") has them all", OPTIONAL},
    {"mixing", "The mixing rule; KBP.LIST(\"mixing\") has them all", OPTIONAL},
    {"core", "The correction for unequal sizes; KBP.LIST(\"core\") has them all", OPTIONAL},
    {"kij", "A range of three columns: two compounds and their k_ij", OPTIONAL},
    {"datum", "The zero of h and s: \"ideal-gas\" (the default), \"iapws\", \"iir\", \"ashrae\", \"nbp\" or \"formation\"", OPTIONAL},
    {"volume_shift", "\"yes\" corrects a cubic's liquid densities; \"no\" is the default", OPTIONAL}};

static const char compounds_help[] = "The compounds of a package, or all that are built in";
static const sheet_argument compounds_arguments[] = {
    {"package", PACKAGE_HELP, OPTIONAL},
    {"field", "\"name\" (the default), \"synonyms\", \"formula\", \"CAS\", \"source\" or \"parameters\"", OPTIONAL}};

static const char constant_help[] = "A constant of each compound, in SI units";
static const sheet_argument constant_arguments[] = {
    PACKAGE,
    {"constant", "\"M\" (kg/mol), \"Tc\", \"pc\", \"rhoc\", \"omega\", \"Tt\", \"Tb\", \"h_formation\", \"segments\", \"sigma\" or \"epsilon\"", REQUIRED},
    COMPOUND};

static const char list_help[] = "A table of the names that other functions take";
static const sheet_argument list_arguments[] = {
    {"what", "\"properties\" (the default), \"outputs\", \"henry\", \"compounds\", \"blends\", \"reference\", \"mixing\" or \"core\"", OPTIONAL}};

static const char message_help[] = "Why a kbprop function gives an error, or what to beware of in its result; empty if all is well";
static const sheet_argument message_arguments[] = {
    {"function", "Its name, such as \"HENRY\" or \"KBP.FLASH\". Its arguments follow", REQUIRED},
    COPIED(1), COPIED(2), COPIED(3), COPIED(4), COPIED(5), COPIED(6), COPIED(7), COPIED(8), COPIED(9)};

static const char selftest_help[] = "Checks a Henry constant and a flash, and gives the version of the add-in";
static const sheet_argument selftest_arguments[] = {{0}};
// clang-format on

#define CHECK_COUNT(identifier, name, count)                                                       \
    _Static_assert(sizeof identifier##_arguments == ((count) + !(count)) * sizeof(sheet_argument), \
                   name);
SHEET_FUNCTIONS(CHECK_COUNT)

#define ENTRY(identifier, name, count)                                                             \
    {#identifier, name, identifier##_help, identifier##_arguments, count},

const sheet_function *sheet_function_at(int32_t index)
{
    static const sheet_function functions[] = {SHEET_FUNCTIONS(ENTRY)};
    return index >= 0 && index < SHEET_FUNCTION_COUNT ? &functions[index] : NULL;
}
