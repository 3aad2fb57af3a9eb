#include "package/compounds.h"

const builtin_segments builtin_segments_table[] = {
    {"helium", 1, 2.56, 10.2, "effective parameters for ordinary temperatures"},
    {"hydrogen", 1, 2.93, 34.5, "effective parameters for ordinary temperatures"},
    {"deuterium", 1, 2.93, 34.5, "effective parameters for ordinary temperatures"},
    {"methane", 1.08, 3.63, 142.5, "fitted to vapour pressure and liquid density"},
    {"n-hexane", 3.00, 3.83, 246.4, "fitted to vapour pressure and liquid density"},
    {"benzene", 2.43, 3.69, 294.9, "fitted to vapour pressure and liquid density"},
};
const int builtin_segments_count = sizeof builtin_segments_table / sizeof(builtin_segments);
