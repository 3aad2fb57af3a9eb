/* Results by name and in the user's units. */
#include "language/outputs.h"
#include "api/arguments.h"
#include "api/unit_arguments.h"

#include <kbprop/package.h>
#include <kbprop/transport.h>

#include <math.h>

static int32_t take_output(kbp_workspace *workspace, int32_t code, output_plan *o, int32_t *length)
{
    if (!output_decode(code, o)) {
        (void)report_fail(&workspace->report, KBP_ERROR_ARGUMENT,
                          "output is %d, which is not an output", code);
        return KBP_ERROR_ARGUMENT;
    }
    *length = length_of_rank(o->rank, count_of(workspace->package));
    return KBP_OK;
}

GUARDED find_output(kbp_workspace *workspace, const char *name, const char *units, int32_t *code,
                    int32_t *first, int32_t *count)
{
    output_choice found;
    REQUIRE(check_text(&workspace->report, "name", name));
    REQUIRE(output_find(workspace->package, name, units, &found, &workspace->report));
    give_integer(code, found.code);
    give_integer(first, found.first);
    give_integer(count, found.count);
    return KBP_OK;
}

int32_t KBP_CALL kbp_output_find(kbp_workspace *workspace, const char *name, const char *units,
                                 int32_t *code, int32_t *first, int32_t *count)
{
    RETURN_GUARDED(workspace, find_output(workspace, name, units, code, first, count));
}

GUARDED output_shape(kbp_workspace *workspace, int32_t code, int32_t *rank, int32_t *length,
                     int32_t *unit_code)
{
    output_plan o;
    int32_t values = 0;
    REQUIRE(take_output(workspace, code, &o, &values));
    give_integer(rank, o.rank);
    give_integer(length, values);
    give_integer(unit_code, o.unit);
    return KBP_OK;
}

int32_t KBP_CALL kbp_output_shape(kbp_workspace *workspace, int32_t code, int32_t *rank,
                                  int32_t *length, int32_t *unit_code)
{
    RETURN_GUARDED(workspace, output_shape(workspace, code, rank, length, unit_code));
}

int32_t KBP_CALL kbp_output_text(int32_t code, int32_t field, char *buffer, int32_t size,
                                 int32_t *length)
{
    output_plan o;
    char text[KBP_MESSAGE_SIZE];
    return output_decode(code, &o) && output_text(&o, field, text)
               ? give_text(NULL, text, buffer, size, length)
               : KBP_ERROR_ARGUMENT;
}

int32_t KBP_CALL kbp_phases_text(int32_t phases, char *buffer, int32_t size, int32_t *length)
{
    const char *name = phase_set_name(phases);
    return name != NULL ? give_text(NULL, name, buffer, size, length) : KBP_ERROR_ARGUMENT;
}

/* A property of one value for each compound passes through the start of the stage. */
static output_subject subject_of(kbp_workspace *workspace)
{
    return (output_subject){.package = workspace->package,
                            .report = &workspace->report,
                            .memory = workspace->stage + workspace->stage_length -
                                      OUTPUT_VECTORS * (size_t)count_of(workspace->package)};
}

typedef struct {
    kbp_workspace *workspace;
    const double *result;
} flash_context;

static int32_t flash_property(const output_subject *subject, int place, int32_t code,
                              double *values)
{
    const flash_context *flash = subject->context;
    const double *result = flash->result;
    int count = count_of(subject->package);
    if (code == KBP_Q_T || (code == KBP_Q_P && place == ALL_PHASES)) {
        give(values, result[code == KBP_Q_T ? KBP_RESULT_T : KBP_RESULT_P]);
        return KBP_OK;
    }
    if (place == ALL_PHASES) {
        return kbp_flash_properties(flash->workspace, result, KBP_RESULT_LENGTH(count), &code, 1,
                                    values, property_length(code, count));
    }
    const double *block = result + KBP_RESULT_BLOCK(count, place);
    if (code == KBP_Q_RHO) {
        give(values, block[KBP_BLOCK_DENSITY]);
        return KBP_OK;
    }
    return kbp_properties(flash->workspace, KBP_GIVEN_DENSITY, result[KBP_RESULT_T],
                          block[KBP_BLOCK_DENSITY], (int32_t)block[KBP_BLOCK_PHASE],
                          block + KBP_BLOCK_X, count, &code, 1, values,
                          property_length(code, count), NULL);
}

static int32_t flash_surface_tension(const output_subject *subject, int place, double *tension)
{
    const flash_context *flash = subject->context;
    return kbp_flash_surface_tension(flash->workspace, flash->result,
                                     KBP_RESULT_LENGTH(count_of(subject->package)), place - 1,
                                     tension);
}

static bool is_magnitude(double value)
{
    return value >= SMALLEST_VALUE && value <= LARGEST_VALUE;
}

static bool is_about_one(double sum)
{
    return fabs(sum - 1) < 1e-6;
}

static bool are_fractions(const double *x, int count)
{
    double whole = 0;
    for (int i = 0; i < count; i++) {
        whole += fabs(x[i]);
    }
    return is_about_one(whole);
}

static bool view_phase(const double *block, phase_view *view)
{
    *view = (phase_view){block[KBP_BLOCK_PHASE] == KBP_PHASE_VAPOR, block[KBP_BLOCK_FRACTION],
                         block + KBP_BLOCK_X};
    return (view->is_vapor || block[KBP_BLOCK_PHASE] == KBP_PHASE_LIQUID) && view->fraction >= 0 &&
           is_magnitude(block[KBP_BLOCK_DENSITY]);
}

/* A table asks for many outputs of each flash, so mole fractions are checked only where they are
 * read. The calls for properties check their own. */
static int32_t view_phases(const double *result, int32_t length, const output_plan *o,
                           output_subject *subject)
{
    bool reads_fractions = o->kind >= OUTPUT_MASS_SHARE || o->unit != KBP_UNIT_NONE;
    int count = count_of(subject->package);
    REQUIRE(check_array(subject->report, "flash_result", result, length));
    if (length < KBP_RESULT_LENGTH(count)) {
        return report_fail(subject->report, KBP_ERROR_ARGUMENT,
                           "flash_result has %d values, and %d are needed", length,
                           KBP_RESULT_LENGTH(count));
    }
    double phases = result[KBP_RESULT_PHASE_COUNT];
    bool good = phases >= 1 && phases <= KBP_MAX_PHASES && is_magnitude(result[KBP_RESULT_T]) &&
                is_magnitude(result[KBP_RESULT_P]);
    subject->phase_count = good ? (int)phases : 0;
    double whole = 0;
    for (int k = 0; k < subject->phase_count; k++) {
        good &= view_phase(result + KBP_RESULT_BLOCK(count, k), &subject->phases[k]) &&
                (!reads_fractions || are_fractions(subject->phases[k].amounts, count));
        whole += subject->phases[k].fraction;
    }
    return good && is_about_one(whole)
               ? KBP_OK
               : report_fail(subject->report, KBP_ERROR_ARGUMENT,
                             "flash_result is not the result of a flash of this package");
}

GUARDED flash_output(kbp_workspace *workspace, const double *result, int32_t result_count,
                     int32_t code, double *values, int32_t value_count, int32_t *present)
{
    const flash_context context = {workspace, result};
    output_subject subject = subject_of(workspace);
    subject.property = flash_property;
    subject.surface_tension = flash_surface_tension;
    subject.context = &context;
    output_plan o;
    int32_t length = 0;
    REQUIRE(take_output(workspace, code, &o, &length));
    REQUIRE(view_phases(result, result_count, &o, &subject));
    REQUIRE(check_room(subject.report, "values", values, value_count, length));
    bool is_present = true;
    REQUIRE(output_values(&subject, &o, values, present != NULL ? &is_present : NULL));
    give_integer(present, is_present);
    return KBP_OK;
}

int32_t KBP_CALL kbp_flash_output(kbp_workspace *workspace, const double *flash_result,
                                  int32_t flash_result_count, int32_t code, double *values,
                                  int32_t value_count, int32_t *present)
{
    RETURN_GUARDED(workspace, flash_output(workspace, flash_result, flash_result_count, code,
                                           values, value_count, present));
}

typedef struct {
    kbp_workspace *workspace;
    int32_t given, phase;
    double temperature, value;
} phase_context;

static int32_t phase_property(const output_subject *subject, int place, int32_t code,
                              double *values)
{
    (void)place;
    const phase_context *c = subject->context;
    int count = count_of(subject->package);
    return kbp_properties(c->workspace, c->given, c->temperature, c->value, c->phase,
                          subject->phases[0].amounts, count, &code, 1, values,
                          property_length(code, count), NULL);
}

GUARDED phase_output(const phase_context *context, const double *amounts, int32_t amount_count,
                     int32_t code, double *values, int32_t value_count)
{
    kbp_workspace *workspace = context->workspace;
    output_subject subject = subject_of(workspace);
    subject.property = phase_property;
    subject.context = context;
    subject.phase_count = 1;
    subject.phases[0] = (phase_view){.fraction = 1, .amounts = amounts};
    output_plan o;
    int32_t length = 0;
    REQUIRE(take_amounts(workspace, "amounts", amounts, amount_count, NULL));
    REQUIRE(take_output(workspace, code, &o, &length));
    REQUIRE(check_room(subject.report, "values", values, value_count, length));
    bool is_of_any_phase =
        o.kind == OUTPUT_PROPERTY || o.kind == OUTPUT_WATER_CONTENT ||
        (o.kind == OUTPUT_CONTENT && (o.slot == SLOT_LIQUID || o.slot == SLOT_OVERALL));
    if (o.prefix != SLOT_UNNAMED || !is_of_any_phase) {
        char name[KBP_MESSAGE_SIZE];
        (void)output_text(&o, KBP_TEXT_NAME, name);
        return report_fail(subject.report, KBP_ERROR_ARGUMENT,
                           "the output %s belongs to a flash, not to one phase", name);
    }
    o.slot = SLOT_OVERALL;
    return output_values(&subject, &o, values, NULL);
}

int32_t KBP_CALL kbp_phase_output(kbp_workspace *workspace, int32_t given, double temperature,
                                  double value, int32_t side, const double *amounts,
                                  int32_t amount_count, int32_t code, double *values,
                                  int32_t value_count)
{
    const phase_context context = {workspace, given, side, temperature, value};
    RETURN_GUARDED(workspace,
                   phase_output(&context, amounts, amount_count, code, values, value_count));
}
