#include "run/session.h"

#include "base/system.h"
#include "input/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NAMED_IN_A_TITLE = 6 };

const option model_options[] = {
    {"reference", "NAME", "the pure-fluid equation, such as peng-robinson; see kbprop models"},
    {"mixing", "NAME", "the mixing rule"},
    {"core", "NAME", "the rule for the repulsive cores"},
    {"no-builtin-kij", NULL, "make every k_ij zero; see kbprop kij"},
    {0}};

void require(const session *s, int32_t status)
{
    if (status < 0) {
        char message[KBP_MESSAGE_SIZE] = "";
        (void)kbp_message(s->workspace, message, sizeof message, NULL);
        stop("%s", message);
    }
}

char *package_text(const session *s, int32_t field)
{
    int32_t length = 0;
    require(s, kbp_package_text(s->workspace, field, NULL, 0, &length));
    char *buffer = allocate((size_t)length + 1, 1);
    require(s, kbp_package_text(s->workspace, field, buffer, length + 1, NULL));
    return buffer;
}

char *compound_text(const session *s, int compound, int32_t field)
{
    int32_t length = 0;
    require(s, kbp_compound_text(s->workspace, compound, field, NULL, 0, &length));
    char *buffer = allocate((size_t)length + 1, 1);
    require(s, kbp_compound_text(s->workspace, compound, field, buffer, length + 1, NULL));
    return buffer;
}

char *catalog_text(int32_t catalog, int index, int32_t field)
{
    int32_t length = 0;
    (void)kbp_catalog_text(catalog, index, field, NULL, 0, &length);
    char *buffer = allocate((size_t)length + 1, 1);
    (void)kbp_catalog_text(catalog, index, field, buffer, length + 1, NULL);
    return buffer;
}

int catalog_count(int32_t catalog)
{
    int32_t count = 0;
    (void)kbp_catalog_count(catalog, &count);
    return count;
}

kbp_workspace *session_new_workspace(const session *s)
{
    kbp_workspace *workspace = NULL;
    if (kbp_workspace_create(s->package, &workspace) < 0) {
        stop("out of memory");
    }
    return workspace;
}

static char *compound_aliases(const session *s, int compound)
{
    const int32_t fields[] = {KBP_TEXT_SYNONYMS, KBP_TEXT_FORMULA, KBP_TEXT_CAS};
    text aliases = {0};
    for (int i = 0; i < LENGTH(fields); i++) {
        char *field = compound_text(s, compound, fields[i]);
        text_format(&aliases, "%s%s", aliases.length > 0 && *field != '\0' ? ";" : "", field);
        free(field);
    }
    return aliases.bytes;
}

static void open_package(session *s, const char *package, bool is_file)
{
    *s = (session){0};
    char message[KBP_MESSAGE_SIZE] = "";
    if ((is_file ? kbp_package_load : kbp_package_create)(package, &s->package, message,
                                                          sizeof message) < 0) {
        stop("%s", message);
    }
    s->workspace = session_new_workspace(s);
    int32_t count = 0;
    require(s, kbp_compound_count(s->workspace, &count));
    s->count = s->member_count = count;
    s->names = allocate((size_t)count, sizeof *s->names);
    s->aliases = allocate((size_t)count, sizeof *s->aliases);
    s->molar_masses = allocate((size_t)count, sizeof *s->molar_masses);
    s->members = allocate((size_t)count, sizeof *s->members);
    for (int i = 0; i < count; i++) {
        s->names[i] = compound_text(s, i, KBP_TEXT_NAME);
        s->aliases[i] = compound_aliases(s, i);
        s->members[i] = i;
        s->molar_masses[i] = NAN;
        (void)kbp_compound_constant(s->workspace, i, KBP_CONSTANT_MOLAR_MASS, &s->molar_masses[i]);
    }
    char *units = package_text(s, KBP_PACKAGE_UNITS);
    s->reduced = strcmp(units, "reduced") == 0;
    free(units);
}

void session_close(session *s)
{
    for (int i = 0; i < s->count; i++) {
        free(s->names[i]);
        free(s->aliases[i]);
    }
    free(s->names);
    free(s->aliases);
    free(s->molar_masses);
    free(s->members);
    free(s->amounts);
    (void)kbp_workspace_destroy(s->workspace);
    (void)kbp_package_destroy(s->package);
}

void add_json_string(text *json, const char *string)
{
    text_put(json, '"');
    for (const char *c = string; *c != '\0'; c++) {
        bool escaped = *c == '"' || *c == '\\' || (unsigned char)*c < ' ';
        text_format(json, escaped ? "\\u%04x" : "%c", *c);
    }
    text_put(json, '"');
}

const char *model_option_given(const arguments *given)
{
    for (const option *o = model_options; given != NULL && o->name != NULL; o++) {
        if (argument(given, o->name) != NULL) {
            return o->name;
        }
    }
    return NULL;
}

void add_model_keys(text *json, const arguments *given)
{
    for (const option *o = model_options; o->name != NULL; o++) {
        if (argument(given, o->name) != NULL && o->value == NULL) {
            text_add(json, "\"builtin_kij\": false, ");
        } else if (argument(given, o->name) != NULL) {
            text_format(json, "\"%s\": ", o->name);
            add_json_string(json, argument(given, o->name));
            text_add(json, ", ");
        }
    }
}

static void change_model(session *s, const arguments *given)
{
    text json = {0};
    text_add(&json, "{");
    add_model_keys(&json, given);
    for (int i = 0; i < s->count; i++) {
        text_add(&json, i == 0 ? "\"compounds\": [" : ", ");
        add_json_string(&json, s->names[i]);
    }
    text_add(&json, "]}");
    session_close(s);
    open_package(s, json.bytes, false);
    text_free(&json);
}

static bool names_a_file(const char *package)
{
    const char *ending = strrchr(package, '.');
    return file_exists(package) || strpbrk(package, "/\\") != NULL ||
           (ending != NULL && same_name(ending, ".json"));
}

void session_open(session *s, const char *package, const arguments *given)
{
    bool is_description = *skip_spaces(package) == '{';
    const char *model_option = model_option_given(given);
    if (is_description || names_a_file(package)) {
        if (model_option != NULL) {
            stop("--%s goes with a list of compounds; a description names its model itself",
                 model_option);
        }
        open_package(s, package, !is_description);
        return;
    }
    char *names = list_names(package);
    open_package(s, names, false);
    free(names);
    if (model_option != NULL) {
        change_model(s, given);
    }
    if (strchr(package, '=') != NULL) {
        s->amounts = session_amounts(s, package);
    }
}

char *list_names(const char *list)
{
    text names = {0};
    do {
        size_t length = strcspn(list, "=");
        text_append(&names, list, length);
        list += length;
        list += strcspn(list, ",");
    } while (*list != '\0');
    return names.bytes;
}

int session_compound(const session *s, const char *name)
{
    int32_t compound = 0;
    require(s, kbp_compound_find(s->workspace, name, &compound));
    return compound;
}

/* Names such as 2,2,4-trimethylpentane have commas, so take pieces until they make a name. */
static int next_compound(const session *s, const char **cursor)
{
    const char *start = *cursor;
    const char *end = start;
    int32_t compound = -1;
    do {
        end += strcspn(end + (end > start), ",=") + (end > start);
        char *name = trimmed_copy(start, (size_t)(end - start));
        int32_t status = kbp_compound_find(s->workspace, name, &compound);
        free(name);
        if (*end != ',' || end == start) {
            require(s, status);
        }
    } while (compound < 0);
    *cursor = end;
    return compound;
}

static bool is_member(const session *s, int compound)
{
    for (int i = 0; i < s->member_count; i++) {
        if (s->members[i] == compound) {
            return true;
        }
    }
    return false;
}

void session_choose_members(session *s, const char *list)
{
    char *names = list_names(list);
    const char *cursor = names;
    s->member_count = 0;
    do {
        int compound = next_compound(s, &cursor);
        if (is_member(s, compound)) {
            stop("%s is listed twice", s->names[compound]);
        }
        s->members[s->member_count++] = compound;
    } while (*cursor++ == ',');
    free(names);
    free(s->amounts);
    s->amounts = strchr(list, '=') != NULL ? session_amounts(s, list) : NULL;
}

const option pair_options[] = {{"pair", "A,B", "which two compounds, if PACKAGE has more"}, {0}};

void session_choose_pair(session *s, const arguments *given)
{
    if (argument(given, "pair") != NULL) {
        session_choose_members(s, argument(given, "pair"));
    }
    if (s->member_count != 2) {
        stop("%s is for two compounds, not %d%s", given->command->name, s->member_count,
             s->member_count > 2 ? "; choose them with --pair" : "");
    }
}

static measure next_amount(const char **cursor)
{
    size_t length = strcspn(*cursor, ",");
    char *piece = trimmed_copy(*cursor, length);
    measure m;
    problem why;
    if (!measure_parse(piece, DIMENSION_AMOUNT, NULL, DECIMAL_POINT, &m, &why)) {
        stop("in the amounts: %s", why.text);
    }
    free(piece);
    *cursor += length;
    return m;
}

double *session_amounts(const session *s, const char *list)
{
    double *amounts = allocate((size_t)s->count, sizeof *amounts);
    bool *seen = allocate((size_t)s->count, sizeof *seen);
    bool named = strchr(list, '=') != NULL;
    const unit *common = NULL;
    int found = 0;
    do {
        if (!named && found == s->member_count) {
            stop("there are more amounts than the %d compounds", s->member_count);
        }
        int i = named ? next_compound(s, &list) : s->members[found];
        if (named && *list++ != '=') {
            stop("%s has no amount; write NAME=AMOUNT for each compound", s->names[i]);
        }
        if (seen[i] || !is_member(s, i)) {
            stop("%s %s", s->names[i], seen[i] ? "has two amounts" : "cannot have an amount here");
        }
        measure m = next_amount(&list);
        if (found++ > 0 && m.unit != common) {
            stop("all amounts must have the same unit");
        }
        if (measure_needs_mass(m) && isnan(s->molar_masses[i])) {
            stop("%s has no molar mass, so its amount cannot be given by mass", s->names[i]);
        }
        common = m.unit;
        seen[i] = true;
        amounts[i] = measure_si(m, s->molar_masses[i]);
    } while (*list++ == ',');
    if (!named && found < s->member_count) {
        stop("there are %d compounds, and amounts for only %d", s->member_count, found);
    }
    free(seen);
    return amounts;
}

const char *session_unit(const session *s, const char *si_unit)
{
    return s->reduced && *si_unit != '\0' ? "reduced" : si_unit;
}

char *session_model(const session *s)
{
    const int32_t fields[] = {KBP_PACKAGE_REFERENCE, KBP_PACKAGE_MIXING, KBP_PACKAGE_CORE};
    const char *const labels[] = {"", "mixing ", "core "};
    text model = {0};
    text_add(&model, "");
    for (int i = 0; i < LENGTH(fields); i++) {
        char *name = package_text(s, fields[i]);
        if (*name != '\0' && strcmp(name, "none") != 0) {
            text_format(&model, "%s%s%s", model.length > 0 ? ", " : "", labels[i], name);
        }
        free(name);
    }
    return model.bytes;
}

char *session_mixture(const session *s, const double *amounts)
{
    if (s->member_count > MOST_NAMED_IN_A_TITLE) {
        return formatted("a mixture of %d compounds", s->member_count);
    }
    double total = 0;
    for (int i = 0; amounts != NULL && i < s->count; i++) {
        total += amounts[i];
    }
    text mixture = {0};
    for (int i = 0; i < s->member_count; i++) {
        text_format(&mixture, "%s%s", i > 0 ? " + " : "", s->names[s->members[i]]);
        if (amounts != NULL && total > 0 && s->member_count > 1) {
            text_format(&mixture, " (%.4g)", amounts[s->members[i]] / total);
        }
    }
    return mixture.bytes;
}
