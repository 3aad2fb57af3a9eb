/* The names of results, and the codes that stand for them. */
#ifndef KBP_OUTPUT_NAMES_H
#define KBP_OUTPUT_NAMES_H

#include "language/compounds.h"
#include "language/units.h"

#include <kbprop/outputs.h>

/* Which phase an output is of, whichever others are present. */
typedef enum {
    SLOT_UNNAMED,
    SLOT_OVERALL,
    SLOT_VAPOR,
    SLOT_LIQUID,
    SLOT_LIQUID2,
    SLOT_LIQUID3,
    SLOT_AQUEOUS,
    SLOT_NONAQUEOUS,
    SLOT_COUNT
} phase_slot;

const char *slot_name(phase_slot slot);

typedef enum {
    OUTPUT_PROPERTY,
    OUTPUT_PHASE_COUNT,
    OUTPUT_PHASE_SET,
    OUTPUT_MOLE_SHARE,
    OUTPUT_MASS_SHARE, /* from here on, they read the mole fractions */
    OUTPUT_CONTENT,
    OUTPUT_K_VALUE,
    OUTPUT_WATER_CONTENT,
    OUTPUT_SURFACE_TENSION
} output_kind;

/* Such an output is of the vapour and one liquid together. */
static inline bool needs_vapor(output_kind kind)
{
    return kind == OUTPUT_K_VALUE || kind == OUTPUT_SURFACE_TENSION;
}

/* What a code says. */
typedef struct {
    output_kind kind;
    int32_t quantity;        /* a property, or a named output */
    phase_slot prefix, slot; /* as written, and as meant */
    int32_t unit;
    int rank;
    const char *si_unit; /* without the derivative */
    const char *summary;
} output_plan;

/* False if `code` is no output. */
bool output_decode(int32_t code, output_plan *found);

typedef struct {
    int32_t code, first, count;
} output_choice;
int32_t output_find(const kbp_package *package, const char *name, const char *units,
                    output_choice *found, report *r);

/* A KBP_TEXT_ field; false if there is no such field. */
bool output_text(const output_plan *o, int32_t field, char text[KBP_MESSAGE_SIZE]);

/* Null if `phases` is no value of the output "phase". */
const char *phase_set_name(int32_t phases);

#endif
