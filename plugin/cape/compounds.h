/* ICapeThermoCompounds: constants, and properties of pure compounds along their saturation lines.
 */
#ifndef KBP_CAPE_COMPOUNDS_H
#define KBP_CAPE_COMPOUNDS_H

#include "package.h"

/* Fills in has.constant_names. */
void cape_list_constants(cape_package *p);

BODY cape_get_compound_list(kbp_cape_object *object, const kbp_cape_compound **compounds,
                            int32_t *count);
BODY cape_get_const_prop_list(kbp_cape_object *object, kbp_cape_list *names);
BODY cape_get_t_dependent_prop_list(kbp_cape_object *object, kbp_cape_list *names);
BODY cape_get_p_dependent_prop_list(kbp_cape_object *object, kbp_cape_list *names);
BODY cape_get_compound_constant(kbp_cape_object *object, const char *const *properties,
                                int32_t property_count, const char *const *compounds,
                                int32_t compound_count, kbp_cape_value *values, int32_t capacity);
BODY cape_get_t_dependent_property(kbp_cape_object *object, const char *const *properties,
                                   int32_t property_count, double temperature,
                                   const char *const *compounds, int32_t compound_count,
                                   double *values, int32_t capacity);
BODY cape_get_p_dependent_property(kbp_cape_object *object, const char *const *properties,
                                   int32_t property_count, double pressure,
                                   const char *const *compounds, int32_t compound_count,
                                   double *values, int32_t capacity);

#endif
