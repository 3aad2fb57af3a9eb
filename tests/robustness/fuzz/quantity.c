/* A quantity, or a list or range of them, is refused with a reason or gives finite numbers. The
 * first byte chooses the dimension and the decimal mark. */
#include "target.h"

#include "input/units.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0) {
        return 0;
    }
    int32_t of = data[0] % KBP_DIMENSION_ANY;
    int32_t mark = data[0] / KBP_DIMENSION_ANY % (KBP_DECIMAL_COMMA + 1);
    char *string = as_text(data + 1, size - 1);
    problem why = {""};
    measure one;
    if (measure_parse(string, of, KBP_UNIT_NONE, mark, &one, &why)) {
        PROMISE(isfinite(one.number) && !isinf(measure_si(one, 0.016)));
    } else {
        PROMISE(why.text[0] != '\0');
    }
    why.text[0] = '\0';
    series many = {NULL, 0};
    if (series_parse(string, of, &many, &why)) {
        PROMISE(many.count > 0 && many.count <= MAX_SERIES);
        for (int k = 0; k < many.count; k++) {
            PROMISE(isfinite(many.items[k].number));
        }
        free(many.items);
    } else {
        PROMISE(why.text[0] != '\0');
    }
    free(string);
    return 0;
}
