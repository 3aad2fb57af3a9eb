/* What the Edit dialog makes of a description. Its window is tested under Wine. */
#include "../../plugin/com/draft.h"
#include "support/calls.h"

#include <stdlib.h>
#include <string.h>

#define OIL "{'name': 'oil', 'Tc_K': 540, 'pc_Pa': 2.9e6, 'omega': 0.31, 'M_g_mol': 96}"
#define GIVEN_PAIR "'kij': [{'pair': ['methane', 'oil'], 'value': 0.08}]"

/* Ends the workspace. */
static char *complete_description(kbp_workspace *workspace)
{
    int32_t length = 0;
    kbp_package_text(workspace, KBP_PACKAGE_DESCRIPTION, NULL, 0, &length);
    char *text = calloc((size_t)length + 1, 1);
    kbp_package_text(workspace, KBP_PACKAGE_DESCRIPTION, text, length + 1, NULL);
    kbp_workspace_destroy(workspace);
    return text;
}

static draft draft_of(const char *description)
{
    draft d;
    char *text = complete_description(open_workspace("%s", description));
    CU_ASSERT(draft_start(&d, text));
    free(text);
    return d;
}

static int add(draft *d, const char *query)
{
    int32_t count = 0;
    kbp_catalog_count(KBP_CATALOG_COMPOUNDS, &count);
    for (int32_t k = 0; k < count; k++) {
        if (match_compound(k, query) == MATCH_WHOLE) {
            return draft_add(d, k);
        }
    }
    return -1;
}

/* The draft gives the numbers of the package that `description` makes afresh. Ends the draft. */
static void assert_same_as(draft *d, const char *description)
{
    char *text = draft_description(d);
    char message[KBP_MESSAGE_SIZE] = "";
    kbp_package *package = NULL;
    kbp_workspace *both[] = {NULL, open_workspace("%s", description)};
    kbp_package_create(text, &package, message, sizeof message);
    CU_ASSERT_STRING_EQUAL_FATAL(message, "");
    kbp_workspace_create(package, &both[0]);
    const int32_t wanted[] = {KBP_Q_RHO, KBP_Q_LNPHI};
    double values[2][4] = {{0}};
    for (int k = 0; k < 2; k++) {
        ASSERT_SUCCESS(both[k], kbp_properties(both[k], KBP_GIVEN_PRESSURE, 320, 2e7,
                                               KBP_PHASE_LIQUID, (const double[]){5, 3, 2},
                                               draft_count(d), wanted, 2, values[k], 4, NULL));
        kbp_workspace_destroy(both[k]);
    }
    for (int i = 0; i <= draft_count(d); i++) {
        ASSERT_RELATIVE(values[0][i], values[1][i], 1e-10);
    }
    kbp_package_destroy(package);
    free(text);
    draft_end(d);
}

static void compounds_and_pairs_that_stay_keep_their_parameters(void)
{
    draft d = draft_of("{'compounds': ['methane', 'propane', " OIL "], " GIVEN_PAIR "}");
    draft_remove(&d, 1);
    draft_exchange(&d, 0);
    CU_ASSERT_EQUAL(add(&d, "CO2"), 2);
    CU_ASSERT_EQUAL(add(&d, "74-82-8"), 1);
    assert_same_as(&d, "{'compounds': [" OIL ", 'methane', 'CO2'], " GIVEN_PAIR "}");
}

static void another_model_is_as_if_it_had_been_asked_for(void)
{
    int32_t count = 0;
    int models = 0;
    kbp_catalog_count(KBP_CATALOG_REFERENCES, &count);
    for (int32_t k = 0; k < count; k++) {
        char reference[40];
        char fresh[256];
        kbp_catalog_text(KBP_CATALOG_REFERENCES, k, KBP_TEXT_NAME, reference, sizeof reference,
                         NULL);
        if (!is_model_of_real_fluids(reference)) {
            continue;
        }
        models++;
        draft d = draft_of("{'compounds': [" OIL ", 'ethanol', 'methane'], " GIVEN_PAIR "}");
        memcpy(d.model, reference, sizeof reference);
        (void)snprintf(fresh, sizeof fresh,
                       "{'reference': '%s', 'compounds': [" OIL ", 'ethanol', 'methane']}",
                       reference);
        assert_same_as(&d, fresh);

        d = draft_of(fresh);
        memcpy(d.model, DRAFT_DEFAULT_MODEL, sizeof DRAFT_DEFAULT_MODEL);
        assert_same_as(&d, "{'compounds': [" OIL ", 'ethanol', 'methane']}");
    }
    CU_ASSERT(models >= 6 && !is_model_of_real_fluids("carnahan-starling"));
}

static void the_datum_of_a_blend_follows_its_compounds(void)
{
    draft d = draft_of("{'compounds': ['R32', 'R125'], 'datum': 'iir', 'datum_amounts': [7, 3]}");
    draft_exchange(&d, 0);
    add(&d, "nitrogen");
    char *text = draft_description(&d);
    json_t *made = json_loads(text, 0, NULL);
    double amounts[3] = {0};
    CU_ASSERT_EQUAL(
        json_unpack(made, "{s[FFF!]}", "datum_amounts", amounts, amounts + 1, amounts + 2), 0);
    ASSERT_RELATIVE(amounts[0] / amounts[1], 3.0 / 7, 1e-14);
    CU_ASSERT_EQUAL(amounts[2], 0);
    json_decref(made);
    free(text);
    draft_end(&d);
}

const test_case test_cases[] = {TEST(compounds_and_pairs_that_stay_keep_their_parameters),
                                TEST(another_model_is_as_if_it_had_been_asked_for),
                                TEST(the_datum_of_a_blend_follows_its_compounds),
                                {NULL, NULL}};
