/* Compositions as text, such as "methane=0.9, ethane=0.1". composition.h of kbprop has the forms.
 */
#ifndef KBP_COMPOSITION_H
#define KBP_COMPOSITION_H

#include "language/feed.h"

/* Writes the names without a zero byte, unless `names` is null. Returns their length. */
size_t composition_names(const char *text, char *names);

/* Returns the number of ingredients, or an error. `ingredients` may be null. */
int32_t composition_ingredients(const kbp_package *package, const char *text, int32_t *ingredients,
                                report *r);

/* Adds the amounts to `f`. Those without names are in `order`, or the package's if it is null. */
int32_t composition_read(feed *f, const char *text, const int32_t *order, int order_count);

#endif
