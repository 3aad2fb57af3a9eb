# The kbprop command. Its parts are a library of their own, for tests and fuzzers.

file(GLOB parts CONFIGURE_DEPENDS base/*.c fit/*.c input/*.c output/*.c run/*.c)
file(GLOB commands CONFIGURE_DEPENDS commands/*.c)

add_library(kbprop_cli_parts STATIC)
target_include_directories(kbprop_cli_parts PUBLIC .)
target_link_libraries(kbprop_cli_parts PUBLIC kbprop m)
if(WIN32)
  list(FILTER parts EXCLUDE REGEX "_posix[.]c$")
  target_compile_definitions(kbprop_cli_parts PUBLIC __USE_MINGW_ANSI_STDIO=1)
  target_link_libraries(kbprop_cli_parts PUBLIC shell32)
else()
  # system_windows.c is empty here; it stays in the list so that the linter knows its flags.
  find_package(Threads REQUIRED)
  target_compile_definitions(kbprop_cli_parts PRIVATE _GNU_SOURCE)
  target_link_libraries(kbprop_cli_parts PUBLIC Threads::Threads)
endif()
target_sources(kbprop_cli_parts PRIVATE ${parts})

add_executable(kbprop_cli main.c ${commands})
target_link_libraries(kbprop_cli PRIVATE kbprop_cli_parts)
set_target_properties(kbprop_cli PROPERTIES OUTPUT_NAME kbprop)
