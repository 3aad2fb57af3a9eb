# 32-bit Windows, with MinGW-w64.
set(CMAKE_SYSTEM_PROCESSOR i686)
# SSE2 rounds as the 64-bit builds do, and hosts align the stack to 4 bytes only.
set(processor_flags "-msse2 -mfpmath=sse -mincoming-stack-boundary=2")
include(${CMAKE_CURRENT_LIST_DIR}/mingw.cmake)
