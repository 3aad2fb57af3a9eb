/* Tables of states as people and spreadsheets save them. */
#include "support/support.h"

#include "run/state_table.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    int rows;
    double temperature, pressure, methane_share; /* of the last row */
    problem why;
} reading;

/* Whether every row could be read. */
static bool read_bytes(const char *bytes, size_t length, reading *r)
{
    static const state_rule rule = {1, {SET(VAR_T) | SET(VAR_P)}, true};
    static const state_options none = {0};
    session s;
    session_open(&s, "methane,carbon dioxide", NULL);
    const state_table_settings settings = {.session = &s, .rule = &rule, .options = &none};
    *r = (reading){0};
    state_table t;
    table_step step = TABLE_BROKEN;
    table *source = table_open((byte_source){NULL, bytes, length}, &r->why);
    if (source != NULL && state_table_open(&t, source, &settings, &r->why)) {
        record row = {0};
        double amounts[2];
        state st = {.amounts = amounts, .workspace = s.workspace};
        while ((step = state_table_next(&t, &row, &r->why)) == TABLE_ROW &&
               state_table_read(&t, &row, &st, &r->why)) {
            r->rows++;
            r->temperature = st.values[VAR_T];
            r->pressure = st.values[VAR_P];
            r->methane_share = amounts[0] / (amounts[0] + amounts[1]);
        }
        record_free(&row);
        state_table_close(&t);
    }
    session_close(&s);
    return step == TABLE_END;
}

static void expect_bytes(const char *bytes, size_t length, int rows)
{
    reading r;
    bool read = read_bytes(bytes, length, &r);
    if (!read || r.rows != rows) {
        printf("\n%.200s\n%d rows; %s", bytes, r.rows, read ? "" : r.why.text);
    }
    CU_ASSERT(read && r.rows == rows);
    ASSERT_RELATIVE(r.temperature, 298.15, 0);
    ASSERT_RELATIVE(r.pressure, 250000, 0);
    ASSERT_RELATIVE(r.methane_share, 0.75, 1e-4);
}

static void expect_refusal(const char *bytes, size_t length, const char *cause)
{
    reading r;
    bool as_expected = !read_bytes(bytes, length, &r) && strstr(r.why.text, cause) != NULL;
    if (!as_expected) {
        printf("\n%.200s\nnot refused as '%s': %s", bytes, cause, r.why.text);
    }
    CU_ASSERT(as_expected);
}

static void every_spelling_gives_the_same_state(void)
{
    static const char *const tables[] = {
        "T,p,methane,carbon dioxide\n298.15,250000,0.75,0.25\n",
        "\xEF\xBB\xBFT,p,CH4,CO2\r\n298.15,2.5D5,3,1",
        "co2,METHANE,Pressure,temperature\r1,3,250000,298.15\r\r",
        "T\tp\t74-82-8\tR744\n298,15\t250000\t0,75\t0,25\n",
        "sep=;\nT;p;methane;CO2\n298,15;250.000;0,75;0,25\n;;;\n",
        "Run 7; methane, CO2\n\n\"T\", \"p\" ,methane , CO2\n\n \"298.15\" ,\"250,000\", 3 , 1\n",
        "T [\xB0\x43],p (bar),methane [mol%],CO2 [mol%]\n25,2.5,75,25\n",
        "T/\u00B0F|p_kPa|x_methane|x(CO2)\n77|250|75%|25%\n",
        "T in K,\"p, barg\",z[methane],z[CO2],x[methane]\n298.15,1.48675,3,1,0.1\n",
        "T,p,methane,CO2\n\u00B0C,[MPa],-,-\n25,0.25,3,1\n",
        "T,p,methane [kg/h],CO2 [kg/h]\n25 C,2.5 bar,48.128,44.01\n",
        "# made by hand\n# T [C]  p [bar]  methane \"carbon dioxide\"\n  25  2.5  3  1\n# end\n",
        "No,note,T,p,methane,CO2,T_guess_K\n#1,\"two\nlines, \"\"x\"\"\",298.15,250000,3,1,7\n",
        "T,p,methane,CO2\n-,-,-,-\n298.15,250000,3,1\n",
        ",T,p,methane,CO2,\n,298.15,250000,3,1,\n",
        "T,p,methane,CO2\n298.15,250000,3,1,\n\x1A"};
    for (int i = 0; i < COUNT(tables); i++) {
        expect_bytes(tables[i], strlen(tables[i]), 1);
    }
}

static void wide_encodings_are_read(void)
{
    const char latin[] = "T [\xB0\x43]\tp\tmethane\tCO2\r\n25\t250000\t3\t1\r\n";
    for (int form = 0; form < 8; form++) {
        size_t width = form & 1 ? 4 : 2;
        bool big_endian = form & 2;
        bool marked = form & 4;
        unsigned char bytes[4 * sizeof latin] = {0};
        size_t length = 0;
        for (int i = marked ? -1 : 0; i < (int)strlen(latin); i++, length += width) {
            unsigned code = i < 0 ? 0xFEFF : (unsigned char)latin[i];
            bytes[length + (big_endian ? width - 1 : 0)] = code & 0xFF;
            bytes[length + (big_endian ? width - 2 : 1)] = code >> 8;
        }
        expect_bytes((const char *)bytes, length, 1);
    }
}

static void what_is_unclear_is_refused_with_its_place(void)
{
    static const char *const cases[][2] = {
        {"", "empty"},
        {"300,1e5,1,1\n", "no header"},
        {"T,p,methane\n", "no column is headed carbon dioxide"},
        {"T,methane,CO2\n", "needs T and p; found T"},
        {"T,p,methan,CO2\n", "line 1, column 3 (methan): is this methane, misspelt?"},
        {"T,p,methane,CO2,porpane [%]\n", "column 5 (porpane [%]): is this propane"},
        {"T,p,methane,CO2,x_N2\n", "nitrogen is a compound, but not one of this mixture"},
        {"T,p,methane,CO2,CH4\n", "column 5 (CH4): column 3 (methane) is the same"},
        {"T,p [furlong],methane,CO2\n", "column 2 (p [furlong]): 'furlong' is not"},
        {"T,p,methane [kg],CO2\n300,1e5,1,1\n", "same unit"},
        {"T,p,methane,CO2\nC,furlong,,\n", "line 2, column 2"},
        {"T [K],p,methane,CO2\nC,bar,,\n", "differs"},
        {"T,p,methane,CO2\n300,1e5,50%,50\n", "same unit"},
        {"T,p,methane,CO2\n\n300,1e5,1,\n", "line 3, column 4 (CO2): the value is missing"},
        {"T,p,methane,CO2\n298,15,1e5,1,1\n", "line 2 has 5 cells and the header has 4"},
        {"T,p,methane,CO2,note\n298,15,1e5,1,1,\n", "line 2 has 6 cells"},
        {"T p methane CO2 note\n300 1 1 7\n", "line 2 has 4 cells"},
        {"T;p;methane;CO2\n300;101.325;1;1\n", "line 2, column 2 (p): '101.325' is ambiguous"},
        {"T\tp\tmethane\tCO2\n300\t101,325\t1\t1\n", "ambiguous"},
        {"T;p;methane;CO2\n300,5;101.325;0.5;1\n", "ambiguous"},
        {"T,p,methane,CO2,phase\n300,1e5,1,1,solid\n", "'solid' is not a phase"},
        {"T,p,methane,CO2,note\n300,1e5,1,1,\"open\n300,1e5,1,1,a\n", "line 2: a quote"},
        {"PK\3\4xl/workbook.xml", "save the sheet as CSV"}};
    for (int i = 0; i < COUNT(cases); i++) {
        expect_refusal(cases[i][0], strlen(cases[i][0]), cases[i][1]);
    }
    const char binary[] = "T,p,methane,CO2\n300,1e5\0,1,1\n";
    expect_refusal(binary, sizeof binary - 1, "zero byte");
}

/* The row length is odd, so chunks end at every place in a row in turn. */
static void rows_survive_the_edges_of_chunks(void)
{
    enum { ROWS = 70000 };
    text t = {0};
    text_add(&t, "note,T,p,methane,CO2\r\n");
    for (int i = 0; i < ROWS; i++) {
        text_add(&t, "\"\u20AC\"\"\r\n\",25\u00B0C,250000,3,1.0\r\n");
    }
    expect_bytes(t.bytes, t.length, ROWS);
    text_add(&t, "x,x,1,1,1\r\n");
    expect_refusal(t.bytes, t.length, "line 140002, column 2");
    text_free(&t);
}

static void limits_are_refused(void)
{
    const char *const starts[] = {"", "T,p,methane,CO2\n", "T,p,methane,CO2\n"};
    const char fillers[] = {'a', 'a', ','};
    const char *const causes[] = {"line 1 is longer", "line 2 is longer", "line 2 has more than"};
    for (int i = 0; i < COUNT(starts); i++) {
        size_t length = 2 * MAX_ROW_BYTES;
        char *bytes = memset(allocate(length + 1, 1), fillers[i], length);
        memcpy(bytes, starts[i], strlen(starts[i]));
        expect_refusal(bytes, length, causes[i]);
        free(bytes);
    }
}

const test_case test_cases[] = {TEST(every_spelling_gives_the_same_state),
                                TEST(wide_encodings_are_read),
                                TEST(what_is_unclear_is_refused_with_its_place),
                                TEST(rows_survive_the_edges_of_chunks),
                                TEST(limits_are_refused),
                                {NULL, NULL}};
