/* A task on a table of any length: a batch of rows at a time, shared among threads. */
#include "run/task.h"

#include "base/system.h"
#include "output/csv.h"
#include "output/output.h"
#include "output/progress.h"
#include "run/state_table.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROWS_PER_THREAD = 512,
    BATCH_VALUES = 1 << 19,
    BATCH_BYTES = 1 << 23,
    KEPT_ROW_BYTES = 1 << 14
};

const option table_options[] = {
    {"given", "NAMES", "which state columns to use if the table has more, as in p,h"},
    {"pass", "HEADINGS", "columns that only pass through, whatever their headings"},
    {"decimal", "point|comma", "the table's decimal mark, where 1,234 or 1.234 is ambiguous"},
    {"threads", "N", "how many rows to calculate at once (default: one for each core)"},
    {0}};

typedef struct {
    record cells;
    text line;
    bool failed;
} slot;

typedef struct {
    state_table table;
    bool *kept; /* for each column, whether it passes through */
    slot *slots;
    int capacity, count;
    atomic_int next;
} batch;

typedef struct {
    worker worker;
    batch *batch;
} lane;

/* A column without a heading passes too, unless it is as empty in the first row. In a table that
 * was turned, so does a title. */
static bool *kept_columns(const state_table *t)
{
    const record *header = table_header(t->table);
    bool *kept = allocate((size_t)header->count, sizeof *kept);
    for (int i = 0; i < header->count; i++) {
        kept[i] = t->roles[i].kind == COLUMN_PASSES &&
                  ((*record_cell(header, i) != '\0' &&
                    (!table_is_turned(t->table) || t->contents[i] != HOLDS_NOTHING)) ||
                   *record_cell(&t->first, i) != '\0');
    }
    return kept;
}

static void calculate_slot(worker *w, const batch *b, slot *s)
{
    row_kind kind = kind_of_row(&s->cells);
    problem why;
    if (kind == ROW_TOTAL) {
        worker_clear(w);
        worker_warn(w, "by its label, this row sums up the others, so it is not calculated");
    } else {
        bool readable = state_table_read(&b->table, &s->cells, &w->state, &why);
        worker_run(w, readable ? NULL : &why);
        worker_warn(w, readable ? why.text : "");
    }
    if (kind == ROW_AVERAGE) {
        worker_warn(w, "by its label, this row may sum up the others and not be a state");
    }
    s->failed = w->status < 0;
    text_cut(&s->line, 0);
    for (int i = 0, width = table_header(b->table.table)->count; i < width; i++) {
        if (b->kept[i]) {
            csv_text(&s->line, record_bytes(&s->cells, i));
        }
    }
    sheet_csv_row(&w->job->sheet, w->row, w->status, text_string(&w->message), &s->line);
}

static void calculate_batch(void *item)
{
    lane *l = item;
    batch *b = l->batch;
    for (int i = atomic_fetch_add(&b->next, 1); i < b->count; i = atomic_fetch_add(&b->next, 1)) {
        calculate_slot(&l->worker, b, &b->slots[i]);
    }
}

static table_step read_batch(batch *b, problem *why)
{
    size_t bytes = 0;
    atomic_store(&b->next, 0);
    for (b->count = 0; b->count < b->capacity && bytes < BATCH_BYTES; b->count++) {
        record *cells = &b->slots[b->count].cells;
        table_step step = state_table_next(&b->table, cells, why);
        if (step != TABLE_ROW) {
            return step;
        }
        bytes += cells->cells.length + (size_t)cells->count * sizeof *cells->starts;
    }
    return TABLE_ROW;
}

static void free_slot(slot *s)
{
    record_free(&s->cells);
    text_free(&s->line);
}

/* Returns how many rows failed. */
static long write_batch(batch *b, const output *out)
{
    long failed = 0;
    for (int i = 0; i < b->count; i++) {
        slot *s = &b->slots[i];
        output_write(out, &s->line);
        failed += s->failed;
        if (s->cells.cells.capacity > KEPT_ROW_BYTES) {
            free_slot(s);
        }
    }
    return failed;
}

static bool is_taken(const sheet *results, const char *heading)
{
    bool taken = strcmp(heading, "status") == 0 || strcmp(heading, "message") == 0;
    for (int i = 0; i < results->width && !taken; i++) {
        char *known = sheet_heading(results, i);
        taken = strcmp(heading, known) == 0;
        free(known);
    }
    return taken;
}

static void write_header(const job *j, const batch *b, const output *out)
{
    const record *header = table_header(b->table.table);
    text line = {0};
    for (int i = 0; i < header->count; i++) {
        const char *heading = record_bytes(header, i);
        if (b->kept[i]) {
            char *name = formatted("%s%s", is_taken(&j->sheet, heading) ? "input_" : "", heading);
            csv_text(&line, name);
            free(name);
        }
    }
    sheet_csv_header(&j->sheet, &line);
    output_write(out, &line);
    text_free(&line);
}

static unsigned chosen_variables(const arguments *given)
{
    unsigned chosen = 0;
    for (const char *c = argument(given, "given"); c != NULL; c = strchr(c, ',')) {
        c += *c == ',';
        char *name = trimmed_copy(c, strcspn(c, ","));
        variable v = 0;
        while (v < VARIABLE_COUNT && !name_among(name, variables[v].headings)) {
            v++;
        }
        if (v == VARIABLE_COUNT) {
            stop("--given: '%s' is not a state variable", name);
        }
        free(name);
        chosen |= SET(v);
    }
    return chosen;
}

static state_table_settings table_settings(const job *j)
{
    static const char *const marks[] = {"auto", "point", "comma", NULL};
    static const int32_t meanings[] = {KBP_DECIMAL_UNKNOWN, KBP_DECIMAL_POINT, KBP_DECIMAL_COMMA};
    bool sweeps = j->options.fractions.count > 1;
    for (variable v = 0; v < VARIABLE_COUNT; v++) {
        sweeps |= j->options.values[v].count > 1;
    }
    if (sweeps || argument(j->arguments, "plot") != NULL) {
        stop("ranges, lists and --plot go without a table of states");
    }
    return (state_table_settings){.session = j->session,
                                  .rule = &j->task->rule,
                                  .options = &j->options,
                                  .chosen = chosen_variables(j->arguments),
                                  .passed = argument(j->arguments, "pass"),
                                  .mark =
                                      meanings[argument_choice(j->arguments, "decimal", marks)]};
}

static int thread_count(const arguments *given)
{
    int cores = argument(given, "trace") != NULL ? 1 : processor_count();
    return argument_integer(given, "threads", 1, MAX_THREADS,
                            cores < MAX_THREADS ? cores : MAX_THREADS);
}

/* Returns how many rows failed, and stops if the table is broken. */
static long run_batches(const job *j, batch *b, const char *name, const output *out, long *rows)
{
    int threads = thread_count(j->arguments);
    int affordable = BATCH_VALUES / j->sheet.width + threads;
    b->capacity = threads * ROWS_PER_THREAD < affordable ? threads * ROWS_PER_THREAD : affordable;
    b->slots = allocate((size_t)b->capacity, sizeof *b->slots);
    lane *lanes = allocate((size_t)threads, sizeof *lanes);
    for (int i = 0; i < threads; i++) {
        lanes[i].batch = b;
        worker_start(&lanes[i].worker, j);
    }
    write_header(j, b, out);
    progress meter = progress_start("rows");
    meter.enabled &= !is_terminal(out->file);
    long failed = 0;
    problem why;
    table_step step = TABLE_ROW;
    while (step == TABLE_ROW) {
        step = read_batch(b, &why);
        run_in_parallel(calculate_batch, lanes, sizeof *lanes, threads);
        failed += write_batch(b, out);
        *rows += b->count;
        progress_update(&meter, *rows, 0);
    }
    progress_clear(&meter);
    if (step == TABLE_BROKEN) {
        stop("%s: %s", name, why.text);
    }
    for (int i = 0; i < threads; i++) {
        worker_stop(&lanes[i].worker);
    }
    for (int i = 0; i < b->capacity; i++) {
        free_slot(&b->slots[i]);
    }
    free(lanes);
    free(b->slots);
    return failed;
}

int stream_run(job *j)
{
    state_table_settings settings = table_settings(j);
    table_file states = j->session->states;
    table_file_open(&states);
    batch b = {0};
    problem why;
    if (!state_table_open(&b.table, states.table, &settings, &why)) {
        stop("%s: %s", states.name, why.text);
    }
    job_lay_out(j, b.table.given, b.table.has_phase);
    b.kept = kept_columns(&b.table);

    output out = output_open(argument(j->arguments, "output"));
    long rows = 0;
    long failed = run_batches(j, &b, states.name, &out, &rows);
    (void)fclose(states.file); /* first, because the output may replace it */
    output_close(&out);
    if (failed > 0) {
        remark("%ld of %ld rows failed; the message column says why", failed, rows);
    }
    free(b.kept);
    state_table_close(&b.table);
    return failed > 0 ? EXIT_ROW_FAILED : EXIT_SUCCESS;
}
