/* Stands in for Excel. Usage: excel_host XLL
 *
 * It prints what the add-in registers, then answers lines of words on standard input:
 *     NAME THREADS ARGUMENT_COUNT VALUE...
 * A value is n BITS, s LENGTH UNIT..., e CODE, b (blank), m (missing) or a ROWS COLUMNS VALUE...,
 * all in hexadecimal. With THREADS above zero, that many threads repeat the call, and must get the
 * same answer with no growth in memory. */
#include "../../../plugin/excel/xloper.h"
#include "check.h"

#include <string.h>
#include <wchar.h>

enum { MOST_ARGUMENTS = 10, MOST_FUNCTIONS = 64 };

typedef struct {
    char name[64];
    any_function entry;
    int argument_count;
} registration;

static HMODULE addin;
static registration registered[MOST_FUNCTIONS];
static int registered_count, names_lent;
static wchar_t addin_name[] = L"\5a.xll";

static void print_value(const xloper *value)
{
    uint64_t bits = 0;
    switch (value->type & XL_TYPE_MASK) {
    case XL_NUMBER:
        memcpy(&bits, &value->number, sizeof bits);
        printf(" n %llx", (unsigned long long)bits);
        break;
    case XL_TEXT:
        printf(" s");
        for (int k = 0; k <= value->text[0]; k++) {
            printf(" %x", value->text[k]);
        }
        break;
    case XL_ERROR:
        printf(" e %x", (unsigned)value->integer);
        break;
    default:
        CHECK((value->type & XL_TYPE_MASK) == XL_ARRAY);
        printf(" a %x %x", (unsigned)value->array.rows, (unsigned)value->array.columns);
        for (int k = 0; k < value->array.rows * value->array.columns; k++) {
            CHECK(value->array.cells[k].type != XL_ARRAY);
            print_value(&value->array.cells[k]);
        }
    }
}

static uint64_t read_number(void)
{
    char word[32];
    CHECK(scanf("%31s", word) == 1);
    return strtoull(word, NULL, 16);
}

/* Arguments last until the next line is read. */
static char argument_memory[1 << 20] __attribute__((aligned(8)));
static size_t argument_bytes;

static void *take_memory(size_t size)
{
    void *start = argument_memory + argument_bytes;
    argument_bytes += (size + 7) / 8 * 8;
    CHECK(argument_bytes <= sizeof argument_memory);
    return start;
}

static xloper read_value(void)
{
    char kind = 0;
    CHECK(scanf(" %c", &kind) == 1);
    xloper value = {.type = kind == 'b' ? XL_EMPTY : XL_MISSING};
    if (kind == 'n' || kind == 'e') {
        uint64_t bits = read_number();
        memcpy(&value.number, &bits, sizeof bits);
        value.type = kind == 'n' ? XL_NUMBER : XL_ERROR;
    } else if (kind == 's') {
        int length = (int)read_number();
        value = (xloper){.type = XL_TEXT, .text = take_memory((length + 2) * sizeof(wchar_t))};
        value.text[0] = (wchar_t)length;
        for (int k = 1; k <= length; k++) {
            value.text[k] = (wchar_t)read_number();
        }
        value.text[length + 1] = L'!'; /* no terminator is promised */
    } else if (kind == 'a') {
        int rows = (int)read_number(), columns = (int)read_number();
        xloper *cells = take_memory((size_t)rows * columns * sizeof *cells);
        for (int k = 0; k < rows * columns; k++) {
            cells[k] = read_value();
        }
        value = (xloper){.type = XL_ARRAY, .array = {cells, rows, columns}};
    }
    return value;
}

static void narrow(const xloper *value, char text[64])
{
    CHECK(value->type == XL_TEXT);
    (void)snprintf(text, 64, "%.*ls", value->text[0], value->text + 1);
}

__declspec(dllexport) int __stdcall MdCallBack12(int function, int count, xloper **arguments,
                                                 xloper *result);
int __stdcall MdCallBack12(int function, int count, xloper **arguments, xloper *result)
{
    if (function == XL_GET_NAME) {
        *result = (xloper){.type = XL_TEXT, .text = addin_name};
        names_lent++;
        return 0;
    }
    CHECK(arguments[0]->text == addin_name);
    if (function == XL_FREE) {
        names_lent--;
        return 0;
    }
    CHECK(function == XLF_REGISTER && count >= 10 && registered_count < MOST_FUNCTIONS);
    registration *r = &registered[registered_count++];
    narrow(arguments[1], r->name);
    r->entry = exported(addin, r->name);
    r->argument_count = arguments[2]->text[0] - 2;
    narrow(arguments[3], r->name);
    printf("a 1 %x", (unsigned)count);
    for (int k = 0; k < count; k++) {
        print_value(arguments[k]);
    }
    printf("\n");
    *result = (xloper){.type = XL_NUMBER, .number = registered_count};
    return 0;
}

static struct {
    const registration *function;
    xloper arguments[MOST_ARGUMENTS];
    xloper *answer;
    int threads;
} cell;

/* On 32 bits the callee pops, so it gets exactly as many arguments as it registered. */
static xloper *calculate(void)
{
    typedef xloper *x;
#define WITH(count, types, ...)                                                                    \
    case count:                                                                                    \
        return ((x(__stdcall *) types)cell.function->entry)(__VA_ARGS__)
    x a = cell.arguments;
    // NOLINTBEGIN(bugprone-macro-parentheses)
    switch (cell.function->argument_count) {
        WITH(0, (void), );
        WITH(1, (x), a);
        WITH(2, (x, x), a, a + 1);
        WITH(3, (x, x, x), a, a + 1, a + 2);
        WITH(4, (x, x, x, x), a, a + 1, a + 2, a + 3);
        WITH(5, (x, x, x, x, x), a, a + 1, a + 2, a + 3, a + 4);
        WITH(6, (x, x, x, x, x, x), a, a + 1, a + 2, a + 3, a + 4, a + 5);
        WITH(7, (x, x, x, x, x, x, x), a, a + 1, a + 2, a + 3, a + 4, a + 5, a + 6);
        WITH(8, (x, x, x, x, x, x, x, x), a, a + 1, a + 2, a + 3, a + 4, a + 5, a + 6, a + 7);
        WITH(9, (x, x, x, x, x, x, x, x, x), a, a + 1, a + 2, a + 3, a + 4, a + 5, a + 6, a + 7,
             a + 8);
        WITH(10, (x, x, x, x, x, x, x, x, x, x), a, a + 1, a + 2, a + 3, a + 4, a + 5, a + 6, a + 7,
             a + 8, a + 9);
    }
    // NOLINTEND(bugprone-macro-parentheses)
    return NULL;
}

static void give_back(xloper *result)
{
    CHECK(result != NULL && (result->type & XL_ADDIN_FREES) != 0);
    ((void(__stdcall *)(xloper *))exported(addin, "xlAutoFree12"))(result);
}

static int run_command(const char *name)
{
    return ((int(__stdcall *)(void))exported(addin, name))();
}

static bool same(const xloper *a, const xloper *b)
{
    uint32_t type = a->type & XL_TYPE_MASK;
    bool equal = a->type == b->type;
    for (int k = 0; equal && type == XL_ARRAY && k < a->array.rows * a->array.columns; k++) {
        equal = same(&a->array.cells[k], &b->array.cells[k]);
    }
    return equal && (type != XL_NUMBER || a->number == b->number) &&
           (type != XL_TEXT || wmemcmp(a->text, b->text, a->text[0] + 1) == 0);
}

static DWORD WINAPI repeat(void *unused)
{
    (void)unused;
    for (int k = 0; k < 10; k++) {
        xloper *result = calculate();
        CHECK(result != NULL && same(result, cell.answer));
        give_back(result);
    }
    return 0;
}

static void repeat_on_threads(void)
{
    HANDLE threads[MAXIMUM_WAIT_OBJECTS];
    for (int k = 0; k < cell.threads; k++) {
        threads[k] = CreateThread(NULL, 0, repeat, NULL, 0, NULL);
    }
    for (int k = 0; k < cell.threads; k++) {
        CHECK(WaitForSingleObject(threads[k], INFINITE) == WAIT_OBJECT_0);
        CHECK(CloseHandle(threads[k]));
    }
    CHECK(run_command("xlAutoClose") == 1); /* which empties the cache */
}

static void answer(const char *name)
{
    cell.function = registered;
    while (strcmp(cell.function->name, name) != 0) {
        CHECK(++cell.function < registered + registered_count);
    }
    argument_bytes = 0;
    cell.threads = (int)read_number();
    int given = (int)read_number();
    CHECK(given <= cell.function->argument_count && cell.threads <= MAXIMUM_WAIT_OBJECTS);
    for (int k = 0; k < MOST_ARGUMENTS; k++) {
        cell.arguments[k] = k < given ? read_value() : (xloper){.type = XL_MISSING};
    }
    cell.answer = calculate();
    CHECK(cell.answer != NULL);
    if (cell.threads > 0) {
        check_flat_memory(repeat_on_threads, 10);
    }
    print_value(cell.answer);
    give_back(cell.answer);
}

int wmain(int argc, wchar_t **argv);
int wmain(int argc, wchar_t **argv)
{
    CHECK(argc == 2 && (addin = LoadLibraryW(argv[1])) != NULL);
    CHECK(run_command("xlAutoOpen") == 1 && names_lent == 0);
    xloper *title = ((xloper * (__stdcall *)(xloper *)) exported(addin, "xlAddInManagerInfo12"))(
        &(xloper){.type = XL_INTEGER, .integer = 1});
    print_value(title);
    give_back(title);
    for (char name[64]; printf("\n") > 0 && fflush(stdout) == 0 && scanf("%63s", name) == 1;) {
        answer(name);
    }
    CHECK(run_command("xlAutoClose") == 1 && FreeLibrary(addin));
    return 0;
}
