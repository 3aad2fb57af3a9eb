/* kbprop: feeds by name, by mass and as blends. docs/units.md has the rules. */
#ifndef KBPROP_COMPOSITION_H
#define KBPROP_COMPOSITION_H

#include "units.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The names of a composition such as "air=95%, water=5%", without its amounts: a list that
 * kbp_package_create takes. */
KBP_API int32_t KBP_CALL kbp_composition_names(const char *text, char *buffer, int32_t size,
                                               int32_t *length);

/* An amount in moles for each compound of the package, from text in one of these forms:
 * - "methane=0.9, ethane=0.1", "R32=21,5 wt%; R1234yf=78,5 wt%" or "air=1, H2S=10ppm";
 * - the name of one compound or blend, such as "R410A";
 * - "0.9, 0.1" or "60kg, 40kg", in the order of `ingredients`, or of the package if that is null.
 * A compound that is left out has none. */
KBP_API int32_t KBP_CALL kbp_composition_read(kbp_workspace *workspace, const char *text,
                                              const int32_t *ingredients, int32_t ingredient_count,
                                              double *amounts, int32_t amount_count);

/* An ingredient is the index of a compound of the package, or a blend of its compounds, which may
 * be a plus fraction that was split. Blends are numbered from KBP_FIRST_BLEND, in an order that
 * holds for the package and the library that is loaded. */
enum { KBP_FIRST_BLEND = 1000000 };

/* The ingredients that one name, a list of names or a composition holds, in its order. `count`
 * is set on KBP_ERROR_BUFFER too. */
KBP_API int32_t KBP_CALL kbp_ingredients_find(kbp_workspace *workspace, const char *text,
                                              int32_t *ingredients, int32_t capacity,
                                              int32_t *count);

/* kbp_composition_read from `count` numbers. Null `ingredients` are the package's compounds in
 * order. `units` are of KBP_DIMENSION_AMOUNT; null gives every number KBP_UNIT_NONE. */
KBP_API int32_t KBP_CALL kbp_composition_make(kbp_workspace *workspace, const int32_t *ingredients,
                                              const double *numbers, const int32_t *units,
                                              int32_t count, double *amounts, int32_t amount_count);

/* The way back: each compound's share of `amounts`, in a unit of KBP_DIMENSION_CONTENT such as
 * wt%. KBP_UNIT_NONE gives mole fractions. A unit per volume needs a state: see outputs.h. */
KBP_API int32_t KBP_CALL kbp_composition_express(kbp_workspace *workspace, const double *amounts,
                                                 int32_t amount_count, int32_t unit,
                                                 double *contents, int32_t content_count);

/* Of the mixture, in kg/mol. */
KBP_API int32_t KBP_CALL kbp_molar_mass(kbp_workspace *workspace, const double *amounts,
                                        int32_t amount_count, double *molar_mass);

/* The name (KBP_TEXT_NAME), the composition (KBP_TEXT_SUMMARY) or the source (KBP_TEXT_SOURCE) of
 * a built-in blend. `index` counts from 0; past the last, the status is KBP_ERROR_ARGUMENT. */
KBP_API int32_t KBP_CALL kbp_blend_text(int32_t index, int32_t field, char *buffer, int32_t size,
                                        int32_t *length);

#ifdef __cplusplus
}
#endif
#endif
