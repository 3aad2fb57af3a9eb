/* From a description to a package. docs/descriptions.md has the format. */
#include "package/catalog.h"
#include "package/encoding.h"
#include "package/fields.h"
#include "package/shapes.h"
#include "package/syntax.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_PAIR_KEY = 7, FIRST_HARD_BODY_KEY = 9, MAX_DIMENSION = 64 };

static const char *top_key(int index)
{
    static const char *const keys[] = {"format",       "note",      "units",         "reference",
                                       "mixing",       "core",      "compounds",     "kij",
                                       "builtin_kij",  "dimension", "nonsphericity", "shape",
                                       "aspect_ratio", "virials",   "lij",           NULL};
    return keys[index];
}

static const char *name_of(const model_label *label)
{
    return label == NULL ? NULL : label->name;
}

static const char *reference_name(int index)
{
    return name_of(reference_label_at(index));
}

static const char *mixing_name(int index)
{
    return name_of(mixing_label_at(index));
}

static const char *core_name(int index)
{
    return name_of(core_label_at(index));
}

static const char *units_name(int index)
{
    static const char *const names[] = {"SI", "reduced", NULL};
    return names[index];
}

static const char *shape_name(int index)
{
    return shape_at(index) == NULL ? NULL : shape_at(index)->name;
}

static int position_of(const char *name, name_at *names)
{
    int index = 0;
    while (names(index) != NULL && strcmp(names(index), name) != 0) {
        index++;
    }
    return index;
}

static void read_format(const json_t *root, report *r)
{
    double format = DESCRIPTION_FORMAT;
    read_number(root, "format", (number_range){1, 1e9}, &format, r);
    if (format != DESCRIPTION_FORMAT) {
        report_fail(r, KBP_ERROR_DESCRIPTION,
                    "\"format\" is %g, but this release of kbprop reads format %d", format,
                    DESCRIPTION_FORMAT);
    }
}

static void read_model(const json_t *root, model_spec *spec, report *r)
{
    int units = 0;
    read_choice(root, "units", units_name, &units, r);
    spec->reduced = units == 1;

    int mixing = position_of("vdw", mixing_name);
    read_choice(root, "mixing", mixing_name, &mixing, r);
    spec->mixing = mixing_at(mixing);

    int reference =
        spec->mixing->own_pure_fluid ? -1 : position_of("kolafa-nezbeda", reference_name);
    read_choice(root, "reference", reference_name, &reference, r);
    spec->reference = reference < 0 ? NULL : reference_at(reference);

    bool real_fluid = !spec->reduced && !is_hard_body(spec) &&
                      spec->reference->family == FAMILY_LENNARD_JONES &&
                      strcmp(spec->mixing->label.name, "vdw") == 0;
    int core = real_fluid ? position_of("average", core_name) : 0;
    read_choice(root, "core", core_name, &core, r);
    spec->core = core_at(core - 1);
}

static void check_family_keys(const json_t *root, const model_spec *spec, report *r)
{
    for (int i = FIRST_PAIR_KEY; top_key(i) != NULL; i++) {
        const json_t *given = member(root, top_key(i), r);
        bool says_nothing = given == NULL || json_is_false(given) ||
                            (json_is_array(given) && json_array_size(given) == 0) ||
                            (i == FIRST_HARD_BODY_KEY && json_number_value(given) == 3);
        if (!says_nothing && (i >= FIRST_HARD_BODY_KEY) != is_hard_body(spec)) {
            report_fail(r, KBP_ERROR_DESCRIPTION, "\"%s\" %s", top_key(i),
                        is_hard_body(spec) ? "does not apply to hard bodies, which do not attract"
                                           : "applies only to hard bodies");
        }
    }
}

static void read_hard_body(const json_t *root, model_spec *spec, report *r)
{
    double dimension = strcmp(spec->mixing->label.name, "rods") == 0 ? 1 : 3;
    read_number(root, "dimension", (number_range){1, MAX_DIMENSION}, &dimension, r);
    spec->dimension = (int)dimension;
    if (spec->dimension != dimension) {
        report_fail(r, KBP_ERROR_DESCRIPTION, "\"dimension\" is %g, not a whole number", dimension);
    }
    spec->virial_count = read_numbers(root, "virials", MAX_VIRIALS, spec->virials, r);

    int shape = -1;
    double aspect_ratio = NAN;
    spec->nonsphericity = NAN;
    read_number(root, "nonsphericity", (number_range){1, 1e3}, &spec->nonsphericity, r);
    read_choice(root, "shape", shape_name, &shape, r);
    read_number(root, "aspect_ratio", (number_range){1, 1e3}, &aspect_ratio, r);
    if (r->status < 0 || (shape < 0 && isnan(aspect_ratio))) {
        return;
    }
    if (shape < 0 || isnan(aspect_ratio) || !isnan(spec->nonsphericity)) {
        report_fail(r, KBP_ERROR_DESCRIPTION,
                    "give both \"shape\" and \"aspect_ratio\", or else \"nonsphericity\"");
    } else {
        spec->nonsphericity = shape_at(shape)->nonsphericity(aspect_ratio);
    }
}

static int32_t read_package(json_t *root, kbp_package *package, report *r)
{
    if (!json_is_object(root)) {
        return report_fail(r, KBP_ERROR_DESCRIPTION,
                           "a description is an object, such as {\"compounds\": [\"methane\"]}");
    }
    read_format(root, r);
    check_keys(root, top_key, r);
    read_model(root, &package->spec, r);
    check_family_keys(root, &package->spec, r);
    read_hard_body(root, &package->spec, r);
    const char *note = "";
    read_text(root, "note", &note, r);
    package->note = package_keep_text(package, note, r);
    if (r->status >= 0) {
        read_compounds(root, package, r);
    }
    if (r->status >= 0) {
        read_pairs(root, package, r);
    }
    return r->status < 0 ? r->status : package_build_model(package, r);
}

int32_t package_from_text(const char *bytes, size_t size, kbp_package **created, report *r)
{
    char *text = NULL;
    json_t *root = NULL;
    kbp_package *package = NULL;
    report_clear(r);
    int32_t status = decode_description(bytes, size, &text, r);
    if (status >= 0) {
        status = parse_description(text, &root, r);
    }
    free(text);
    if (status >= 0) {
        package = package_new();
        status = package == NULL ? out_of_memory(r) : read_package(root, package, r);
    }
    json_decref(root);
    if (status < 0) {
        package_release(package);
        return status;
    }
    *created = package;
    return KBP_OK;
}
