# With clang and "fuzzer-no-link" in KBPROP_SANITIZE these are libFuzzer programs, which
# .ci/checks/fuzz runs. Otherwise they are only compiled.
add_custom_target(fuzzers)
function(kbprop_fuzzer name)
  if(KBPROP_SANITIZE MATCHES fuzzer)
    add_executable(fuzz_${name} ${name}.c)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT ${name}.c)
  endif()
  target_link_libraries(fuzz_${name} PRIVATE ${ARGN})
  add_dependencies(fuzzers fuzz_${name})
endfunction()

kbprop_fuzzer(description kbprop_objects)
kbprop_fuzzer(saved_package kbprop)
kbprop_fuzzer(table kbprop_cli_parts -Wl,--wrap=catalog_count)
kbprop_fuzzer(quantity kbprop_cli_parts)
kbprop_fuzzer(measurements kbprop_cli_parts)
