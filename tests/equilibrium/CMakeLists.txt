add_library(kbprop_test_flashes STATIC judge.c workload.c examine.c)
target_link_libraries(kbprop_test_flashes PUBLIC kbprop_test_support)

foreach(name grids random_mixtures hard_cases diagrams restricted wet_gas solids survey survey_finds)
  kbprop_test(${name} ${name}.c)
  target_link_libraries(test_${name} PRIVATE kbprop_test_flashes)
endforeach()

kbprop_test(starts INTERNAL starts.c)
target_link_libraries(test_starts PRIVATE kbprop_test_flashes)

kbprop_test(published INTERNAL published.c ../models/teqp.c)
target_link_libraries(test_published PRIVATE kbprop_test_flashes)
