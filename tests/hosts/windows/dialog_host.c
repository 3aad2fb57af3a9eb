/* Opens the Edit dialog of a package that has a compound and a pair of the user's own, and works
 * it. Usage: dialog_host NAME_OF_THAT_PACKAGE [SCREENSHOT.bmp] */
#include "editor.h"
#include "material.h"

#include <string.h>
#include <wchar.h>

static const wchar_t *screenshot;

#define SHOWS(dialog, label, part) (wcsstr(contents(control(dialog, label)), part) != NULL)
#define CHOSEN(dialog, rows) (wcscmp(contents(control(dialog, L"&Compounds")), rows) == 0)
#define OWN L"\u00D6l"

static HWND found_list(HWND dialog)
{
    return GetWindow(control(dialog, L"&Search"), GW_HWNDNEXT);
}

static void save_picture(HWND dialog)
{
    RECT area;
    CHECK(GetClientRect(dialog, &area));
    CHECK(RedrawWindow(dialog, NULL, NULL, RDW_INVALIDATE | RDW_ERASE | RDW_ALLCHILDREN));
    Sleep(1000);
    BITMAPINFOHEADER info = {sizeof info, area.right, area.bottom, 1, 32, BI_RGB, 0, 0, 0, 0, 0};
    DWORD size = 4 * area.right * area.bottom, start = sizeof(BITMAPFILEHEADER) + sizeof info;
    BITMAPFILEHEADER head = {0x4D42, start + size, 0, 0, start};
    void *pixels = NULL;
    HDC window = GetDC(dialog), copy = CreateCompatibleDC(window);
    (void)SelectObject(
        copy, CreateDIBSection(copy, (BITMAPINFO *)&info, DIB_RGB_COLORS, &pixels, NULL, 0));
    CHECK(BitBlt(copy, 0, 0, area.right, area.bottom, window, 0, 0, SRCCOPY) && GdiFlush());
    FILE *file = _wfopen(screenshot, L"wb");
    CHECK(file != NULL && fwrite(&head, sizeof head, 1, file) == 1 &&
          fwrite(&info, sizeof info, 1, file) == 1 && fwrite(pixels, size, 1, file) == 1);
    CHECK(fclose(file) == 0);
}

static void search_then_cancel(HWND dialog)
{
    CHECK(CHOSEN(dialog, L"1\tmethane\n2\t" OWN L"\n3\tpropane\n"));
    CHECK(SendMessageW(found_list(dialog), LB_GETCOUNT, 0, 0) > 100);
    CHECK(!IsWindowEnabled(control(dialog, L"Move &up")));
    const wchar_t *const searches[][2] = {{L"ETHANE", L"ethane\tC2H6\t74-84-0\n"},
                                          {L" h2o ", L"water\t"},
                                          {L"124-38-9", L"carbon dioxide\t"},
                                          {L"R744", L"carbon dioxide\t"}};
    for (int k = 0; k < COUNT(searches); k++) {
        type_in(dialog, L"&Search", searches[k][0]);
        const wchar_t *found = contents(found_list(dialog));
        CHECK(wcsstr(found, searches[k][1]) == found);
    }
    type_in(dialog, L"&Search", L"etha");
    CHECK(wcsstr(contents(found_list(dialog)), L"\nmethanol\t") != NULL);
    type_in(dialog, L"&Search", L"no such thing");
    CHECK(contents(found_list(dialog))[0] == L'\0' && !IsWindowEnabled(control(dialog, L"&Add")));
    type_in(dialog, L"&Search", L"CH4");
    click(dialog, L"&Add");
    CHECK(CHOSEN(dialog, L"1\tmethane\n2\t" OWN L"\n3\tpropane\n"));

    click(dialog, L"Remove a&ll");
    CHECK(!IsWindowEnabled(control(dialog, L"OK")) && SHOWS(dialog, L"&Warnings", L"at least one"));
    click(dialog, L"Cancel");
}

static void add_and_put_in_order(HWND dialog)
{
    add_compound(dialog, L"CO2");
    add_compound(dialog, L"water");
    click(dialog, L"Move &up");
    select_row(control(dialog, L"&Compounds"), 0);
    click(dialog, L"Move &down");
    select_row(control(dialog, L"&Compounds"), 2);
    click(dialog, L"&Remove");
    CHECK(CHOSEN(dialog, L"1\t" OWN L"\n2\tmethane\n3\twater\n4\tcarbon dioxide\n"));
    CHECK(SendMessageW(control(dialog, L"&Pairs"), LB_GETCOUNT, 0, 0) == 6);
    CHECK(SHOWS(dialog, L"&Pairs", OWN L" + methane\t0.0800\t0.0000\tgiven in the description"));
    CHECK(SHOWS(dialog, L"&Pairs", L"\tfitted to measurements; Henry"));
    CHECK(SHOWS(dialog, L"&Warnings", OWN) && SHOWS(dialog, L"&Warnings", L"estimated"));
    type_in(dialog, L"&Name", L"Raw gas \u03B2");
    type_in(dialog, L"&Search", L"hex");
    if (screenshot != NULL) {
        save_picture(dialog);
    }
    click(dialog, L"OK");
}

static void change_the_model(HWND dialog)
{
    CHECK(SHOWS(dialog, L"&Name", L"Raw gas \u03B2") && SHOWS(dialog, L"&Pairs", L"0.0800"));
    CHECK(SendMessageW(control(dialog, L"&Model"), CB_FINDSTRING, (WPARAM)-1, (LPARAM)L"carnahan") <
          0);
    select_model(dialog, L"soave");
    CHECK(SHOWS(dialog, L"&Warnings", L"built-in values") && !SHOWS(dialog, L"&Pairs", L"0.0800"));
    select_model(dialog, L"As it is");
    CHECK(SHOWS(dialog, L"&Pairs", L"0.0800"));
    select_model(dialog, L"peng");
    click(dialog, L"OK");
}

static void fill_an_empty_package(HWND dialog)
{
    CHECK(CHOSEN(dialog, L""));
    add_compound(dialog, L"argon");
    CHECK(SHOWS(dialog, L"&Warnings", L"None."));
    click(dialog, L"OK");
}

static void *new_package(const wchar_t *name)
{
    CLSID manager_class;
    void *manager = NULL, *package = NULL;
    CHECK(CLSIDFromProgID(L"kbprop.PackageManager", &manager_class) == S_OK);
    CHECK(CoCreateInstance(&manager_class, NULL, CLSCTX_INPROC_SERVER, MANAGER, &manager) == S_OK);
    CHECK(CALL0(manager, UTILITIES, 11) == CAPE_ERROR(0x09));
    CHECK(CALL(manager, MANAGER, 8, (void *, BSTR, void **), text(name), &package) == S_OK);
    CHECK(release(manager) == 0);
    return package;
}

/* Prints the saved description on a line, and gives the package that opens from it. */
static void *save_and_open(void *package)
{
    IStream *saved = NULL;
    HGLOBAL memory = NULL;
    ULARGE_INTEGER size;
    CHECK(CreateStreamOnHGlobal(NULL, TRUE, &saved) == S_OK);
    CHECK(OleSaveToStream(as(package, &IID_IPersistStream), saved) == S_OK &&
          release(package) == 0);
    CHECK(saved->lpVtbl->Seek(saved, (LARGE_INTEGER){0}, STREAM_SEEK_CUR, &size) == S_OK);
    CHECK(GetHGlobalFromStream(saved, &memory) == S_OK);
    const char *at = (const char *)GlobalLock(memory) + size.QuadPart - 1;
    while (at[-1] != '\0') {
        at--;
    }
    for (; *at != '\0'; at++) {
        (void)putchar(*at == '\n' ? ' ' : *at);
    }
    (void)putchar('\n');
    (void)GlobalUnlock(memory);
    CHECK(saved->lpVtbl->Seek(saved, (LARGE_INTEGER){0}, STREAM_SEEK_SET, NULL) == S_OK);
    CHECK(OleLoadFromStream(saved, COMPOUNDS, &package) == S_OK && release(saved) == 0);
    return package;
}

int wmain(int argc, wchar_t **argv);
int wmain(int argc, wchar_t **argv)
{
    static material stream;
    CHECK(argc >= 2 && CoInitializeEx(NULL, COINIT_APARTMENTTHREADED) == S_OK);
    screenshot = argc > 2 ? argv[2] : NULL;
    void *package = save_and_open(new_package(argv[1]));
    start_material(&stream, L"methane");
    CHECK(CALL(package, CONTEXT_OF_MATERIAL, 7, (void *, void *), &stream) == S_OK);
    CHECK(edit_with(package, search_then_cancel) == S_FALSE);
    CHECK(CALL0(package, &IID_IPersistStream, 4) == S_FALSE && stream.references > 0);
    CHECK(edit_with(package, add_and_put_in_order) == S_OK);
    CHECK(CALL0(package, &IID_IPersistStream, 4) == S_OK && stream.references == 0);
    package = save_and_open(package);
    CHECK(edit_with(package, change_the_model) == S_OK);
    CHECK(release(save_and_open(package)) == 0);

    package = new_package(L"Elsewhere");
    CHECK(edit_with(package, fill_an_empty_package) == S_OK &&
          CALL0(package, UTILITIES, 9) == S_OK);
    CHECK(release(save_and_open(package)) == 0);
    CoUninitialize();
    return 0;
}
