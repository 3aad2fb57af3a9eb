# Makes each data/NAME.csv into "tables/NAME.inc" for the sources of `target`.
function(kbprop_data_tables target)
  set(folder ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  file(GLOB tables CONFIGURE_DEPENDS ${folder}/*.csv)
  foreach(table IN LISTS tables)
    cmake_path(GET table STEM name)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/generated/tables/${name}.inc)
    add_custom_command(OUTPUT ${output} DEPENDS ${table} ${folder}/make_table.cmake VERBATIM
                       COMMAND ${CMAKE_COMMAND} -DINPUT=${table} -DOUTPUT=${output}
                               -P ${folder}/make_table.cmake)
    target_sources(${target} PRIVATE ${output})
  endforeach()
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()
