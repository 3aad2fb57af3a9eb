# Options, compiler flags and output folders.

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(KBPROP_TESTS "Build the tests" ${top_level})
option(KBPROP_INSTALL "Add the install rules" ${top_level})
option(KBPROP_WERROR "Treat warnings as errors" OFF)
set(KBPROP_SANITIZE "" CACHE STRING "Sanitizers, as -fsanitize= takes them")
set(KBPROP_DATA_DIR "" CACHE PATH
    "Folder that holds data/, reference/ and baseline/; validations are skipped without it")

if(top_level AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(GNUInstallDirs)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

# -Wpsabi is about vectors passed between functions, which here are always inlined.
set(warnings -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
    -Wno-psabi)
if(KBPROP_WERROR)
  list(APPEND warnings -Werror)
endif()
add_compile_options("$<$<COMPILE_LANGUAGE:C>:${warnings}>")

if(KBPROP_SANITIZE)
  add_compile_options(-fsanitize=${KBPROP_SANITIZE} -fno-sanitize-recover=all -g1
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${KBPROP_SANITIZE})
  # Also since the loader would pick the instruction set before a sanitizer's runtime is up.
  add_compile_definitions(KBP_CHECKING_BUILD)
endif()
