/* What a row of a table costs `kbprop flash` beside the flash itself. The command runs in this
 * process, with a clock around each kbp_flash. */
#include "base/system.h"
#include "commands/commands.h"

#include <kbprop/kbprop.h>

#include <stdlib.h>
#include <unistd.h>

enum { ROWS = 512, ROUNDS = 200, MEDIAN = ROUNDS / 2 };

static double first_start, flash_seconds;

/* NOLINTBEGIN(bugprone-reserved-identifier) */
__typeof__(kbp_flash) __real_kbp_flash, __wrap_kbp_flash;

static double shares[ROUNDS], flashes[ROUNDS];

/* A round is one batch of the command, so it holds reading and writing too. */
static void note_start(double now)
{
    static int calls;
    if (calls % ROWS == 0) {
        if (calls > 0) {
            flashes[calls / ROWS - 1] = flash_seconds / ROWS;
            shares[calls / ROWS - 1] = (now - first_start) / flash_seconds - 1;
        }
        first_start = now;
        flash_seconds = 0;
    }
    calls++;
}

int32_t __wrap_kbp_flash(kbp_workspace *workspace, int32_t specification, double first,
                         double second, int32_t branch, const double *amounts, int32_t amount_count,
                         const double *start, int32_t start_count, double *result,
                         int32_t result_count)
{
    double now = seconds_now();
    note_start(now);
    int32_t status = __real_kbp_flash(workspace, specification, first, second, branch, amounts,
                                      amount_count, start, start_count, result, result_count);
    flash_seconds += seconds_now() - now;
    return status;
}
/* NOLINTEND(bugprone-reserved-identifier) */

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Two-phase states of the benchmark's five-compound gas, as standard input. */
static bool supply_table(void)
{
    FILE *table = tmpfile();
    if (table == NULL) {
        return false;
    }
    (void)fputs("T,p,methane,ethane,propane,n-butane,n-pentane\n", table);
    for (int i = 0; i <= ROWS * ROUNDS; i++) {
        (void)fprintf(table, "%.2f,%d,0.6,0.12,0.1,0.1,0.08\n", 250 + i % 9973 * 0.007,
                      1000000 + i % 401 * 9967);
    }
    rewind(table);
    return dup2(fileno(table), STDIN_FILENO) >= 0;
}

int main(void)
{
    /* None of these results needs the model again. */
    char *words[] = {"methane,ethane,propane,n-butane,n-pentane", "-", "--reference=peng-robinson",
                     "--threads=1",
                     "--get=phases,phase,vapor_fraction,liquid_fraction,vapor.rho,liquid.rho,y,x"};
    FILE *results = tmpfile();
    if (!supply_table() || results == NULL || dup2(fileno(results), STDOUT_FILENO) < 0) {
        return EXIT_TROUBLE;
    }
    arguments given;
    arguments_parse(&flash_command, LENGTH(words), words, &given);
    int status = flash_command.run(&given);
    qsort(shares, ROUNDS, sizeof *shares, ascending);
    qsort(flashes, ROUNDS, sizeof *flashes, ascending);
    (void)fprintf(stderr, "flash %.1f us; the rest of a row %.1f us, or %.2f of the flash\n",
                  1e6 * flashes[MEDIAN], 1e6 * flashes[MEDIAN] * shares[MEDIAN], shares[MEDIAN]);
    return status;
}
