/* All that this layer reads of a package. */
#ifndef KBP_LANGUAGE_COMPOUNDS_H
#define KBP_LANGUAGE_COMPOUNDS_H

#include "package/package.h"

static inline int count_of(const kbp_package *package)
{
    return package->spec.count;
}

static inline bool is_reduced(const kbp_package *package)
{
    return package->spec.reduced;
}

static inline const char *name_of(const kbp_package *package, int index)
{
    return package->records[index].model.name;
}

static inline const char *cas_of(const kbp_package *package, int index)
{
    return package->records[index].model.cas;
}

/* The plus fraction that the compound is a part of; empty if there is none. */
static inline const char *plus_fraction_of(const kbp_package *package, int index)
{
    return package->records[index].plus_fraction_share > 0 ? package->records[index].plus_fraction
                                                           : "";
}

/* These two are NaN if they are not known. */

static inline double molar_mass_of(const kbp_package *package, int index)
{
    return package->records[index].model.molar_mass;
}

static inline double boiling_point_of(const kbp_package *package, int index)
{
    return package->records[index].boiling_temperature;
}

/* Below zero if there is none; `r` may be null. */
static inline int index_of(const kbp_package *package, const char *name, report *r)
{
    return find_compound(package->records, package->spec.count, name, r);
}

#endif
