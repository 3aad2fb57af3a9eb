#include "commands/commands.h"
#include "output/sheet.h"
#include "run/state.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int run(const arguments *given)
{
    static const char *const sources[] = {"none", "user", "fitted", "predicted"};
    session s;
    session_open(&s, given->operands[0], given);
    double temperature =
        argument_value(given, "T", variable_dimension(&s, VAR_T), s.reduced ? 1 : 298.15);
    sheet pairs = {0};
    sheet_add_column(&pairs, "first", "", (const char *const *)s.names);
    sheet_add_column(&pairs, "second", "", (const char *const *)s.names);
    sheet_add_column(&pairs, "T", session_unit(&s, "K"), NULL);
    sheet_add_column(&pairs, "kij", "", NULL);
    sheet_add_column(&pairs, "source", "", sources);
    sheet_add_column(&pairs, "lij", "", NULL);
    sheet_add_column(&pairs, "lnH_uncertainty", "", NULL);
    for (int i = 0; i < s.count; i++) {
        for (int j = i + 1; j < s.count; j++) {
            double kij = 0;
            int32_t source = 0;
            require(&s, kbp_interaction(s.workspace, i, j, temperature, &kij, &source));
            double lij = NAN;
            double uncertainty = 0;
            (void)kbp_size_interaction(s.workspace, i, j, &lij, &uncertainty);
            const double values[] = {
                i, j, temperature, kij, source, lij, uncertainty > 0 ? uncertainty : NAN};
            memcpy(sheet_add_row(&pairs, KBP_OK, ""), values, sizeof values);
        }
    }
    int status = sheet_print(&pairs, given);
    sheet_free(&pairs);
    session_close(&s);
    return status;
}

static const option options[] = {{"T", "VALUE", "temperature; 298.15 K by default"}, {0}};

const command kij_command = {
    .name = "kij",
    .operands = "PACKAGE",
    .summary = "List each pair's k_ij and l_ij, and where they came from",
    .details = "The source is \"fitted\" to measurements on the pair, \"predicted\" from the two\n"
               "compounds, given by the \"user\", or \"none\". kbprop describe shows how each\n"
               "depends on temperature. lnH_uncertainty is half the width of a 90 % interval of\n"
               "ln H for the pair, where that is known.\n\n"
               "  kbprop kij methane,CO2,n-decane --T 80C",
    .options = {options, model_options, output_options},
    .run = run};
