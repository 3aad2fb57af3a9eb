/* kbprop: results by name and in the user's units, such as "aqueous.x[CO2] [mg/L]".
 * docs/outputs.md lists the names. */
#ifndef KBPROP_OUTPUTS_H
#define KBPROP_OUTPUTS_H

#include "equilibrium.h"
#include "units.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An output is a number that stands for a quantity, a phase and a unit, and holds for the library
 * that is loaded. Every property of properties.h is an output too, in SI units. So are the numbers
 * from KBP_FIRST_NAMED_OUTPUT up to the first that kbp_output_text refuses: phases, x, K and so on.
 */
enum { KBP_FIRST_NAMED_OUTPUT = 0x8000 };

/* `name` is a quantity, with a phase before it, and compounds and a unit after it, where they are
 * wanted: "T [C]", "liquid.h [kJ/kg]", "y[water] [ppm]". `units` may be null, or is a list as in
 * kbp_unit_choose, for a name without a unit. An output has a value for every compound; those that
 * the name picks are the `count` values from `first` on. */
KBP_API int32_t KBP_CALL kbp_output_find(kbp_workspace *workspace, const char *name,
                                         const char *units, int32_t *output, int32_t *first,
                                         int32_t *count);

/* As kbp_property_shape. `unit` receives KBP_UNIT_NONE if the output is in its SI unit. */
KBP_API int32_t KBP_CALL kbp_output_shape(kbp_workspace *workspace, int32_t output, int32_t *rank,
                                          int32_t *length, int32_t *unit);

/* KBP_TEXT_NAME (with the phase, without the unit), KBP_TEXT_UNIT or KBP_TEXT_SUMMARY. */
KBP_API int32_t KBP_CALL kbp_output_text(int32_t output, int32_t field, char *buffer, int32_t size,
                                         int32_t *length);

/* One output of a flash result. If it belongs to a phase that is absent, `present` receives 0 and
 * `values` is left as it is; with a null `present`, the status is then KBP_ERROR_UNAVAILABLE. */
KBP_API int32_t KBP_CALL kbp_flash_output(kbp_workspace *workspace, const double *flash_result,
                                          int32_t flash_result_count, int32_t output,
                                          double *values, int32_t value_count, int32_t *present);

/* One output of one phase, whose state is given as in kbp_properties: a property in any unit, x,
 * w or water_content. */
KBP_API int32_t KBP_CALL kbp_phase_output(kbp_workspace *workspace, int32_t given,
                                          double temperature, double value, int32_t phase,
                                          const double *amounts, int32_t amount_count,
                                          int32_t output, double *values, int32_t value_count);

/* The output "phase" is twice the number of liquids, plus one if there is a vapour. This gives its
 * words, such as "vapor+liquid". */
KBP_API int32_t KBP_CALL kbp_phases_text(int32_t phases, char *buffer, int32_t size,
                                         int32_t *length);

#ifdef __cplusplus
}
#endif
#endif
