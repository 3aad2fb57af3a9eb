/* IPersistStreamInit and IPersistStream. A package is stored as a 32-bit little-endian length and
 * the bytes of the cape object's `save`. A manager stores nothing. */
#include "call.h"

#include <string.h>

enum { HEAD = sizeof(int32_t), LONGEST_SAVED = 1 << 28 };

static HRESULT WINAPI get_class(IPersistStreamInit *self, CLSID *result)
{
    if (result == NULL) {
        return E_POINTER;
    }
    *result = ((face *)self)->owner->is_manager ? MANAGER_CLASS : PACKAGE_CLASS;
    return S_OK;
}

static HRESULT WINAPI is_dirty(IPersistStreamInit *self)
{
    RETURN_CALL("IsDirty", c->self->changed ? S_OK : S_FALSE);
}

static HRESULT need_stream(call *c, const IStream *stream)
{
    return stream != NULL ? S_OK : refuse(c, KBP_CAPE_INVALID_ARGUMENT, "the stream is null");
}

/* A stream may give fewer bytes than it is asked for. */
static HRESULT read_bytes(call *c, IStream *stream, void *buffer, ULONG size)
{
    for (ULONG done = 0, count = 0; done < size; done += count) {
        if (FAILED(IStream_Read(stream, (char *)buffer + done, size - done, &count)) ||
            count == 0) {
            return refuse(c, KBP_CAPE_PERSISTENCE, "the stream ends before the saved package does");
        }
    }
    return S_OK;
}

static HRESULT read_package(call *c, IStream *stream)
{
    int32_t length = 0;
    REQUIRE(need_idle(c));
    REQUIRE(need_stream(c, stream));
    REQUIRE(read_bytes(c, stream, &length, HEAD));
    if (length <= 0 || length > LONGEST_SAVED) {
        return refuse(c, KBP_CAPE_PERSISTENCE, "the stream does not hold a kbprop package");
    }
    void *bytes = scratch(c, (size_t)length, 1);
    REQUIRE(bytes == NULL ? no_memory(c) : read_bytes(c, stream, bytes, (ULONG)length));
    REQUIRE(replace_package(c, bytes, length));
    c->self->changed = false;
    return S_OK;
}

static HRESULT WINAPI load(IPersistStreamInit *self, IStream *stream)
{
    RETURN_CALL("Load", c->self->is_manager ? S_OK : read_package(c, stream));
}

static HRESULT write_package(call *c, IStream *stream, bool clean)
{
    int32_t length = 0;
    REQUIRE(need_stream(c, stream));
    REQUIRE(c->api->save(c->object, NULL, 0, &length));
    ULONG size = HEAD + (ULONG)length, written = 0;
    char *bytes = scratch(c, size, 1);
    REQUIRE(bytes == NULL ? no_memory(c) : c->api->save(c->object, bytes + HEAD, length, NULL));
    memcpy(bytes, &length, HEAD);
    if (FAILED(IStream_Write(stream, bytes, size, &written)) || written != size) {
        return refuse(c, KBP_CAPE_PERSISTENCE, "the stream did not take the whole package");
    }
    c->self->changed = c->self->changed && !clean;
    return S_OK;
}

static HRESULT WINAPI save(IPersistStreamInit *self, IStream *stream, BOOL clean)
{
    RETURN_CALL("Save", c->self->is_manager ? S_OK : write_package(c, stream, clean));
}

static HRESULT measure(call *c, ULARGE_INTEGER *result)
{
    int32_t length = -HEAD;
    REQUIRE(need_result(c, result));
    REQUIRE(c->self->is_manager ? S_OK : c->api->save(c->object, NULL, 0, &length));
    result->QuadPart = (ULONG)(HEAD + length);
    return S_OK;
}

static HRESULT WINAPI get_size(IPersistStreamInit *self, ULARGE_INTEGER *result)
{
    RETURN_CALL("GetSizeMax", measure(c, result));
}

static HRESULT WINAPI init_new(IPersistStreamInit *self)
{
    (void)self;
    return S_OK;
}

const IPersistStreamInitVtbl persistence_methods = {
    UNKNOWN_SLOTS(IPersistStreamInit), get_class, is_dirty, load, save, get_size, init_new};
