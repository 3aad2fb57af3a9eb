# kbprop_export_only_the_api(TARGET): hides all but the kbp_ functions of a shared library, those of
# the libraries linked into it too, and binds its own calls to its own functions.
function(kbprop_export_only_the_api target)
  if(APPLE)
    # Mach-O binds a library's calls to itself already. It has no --wrap for src/api/silence.c.
    target_link_options(${target} PRIVATE LINKER:-exported_symbol,_kbp_*)
  else()
    set(version_script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../src/api/kbprop.map)
    target_link_options(${target} PRIVATE LINKER:--version-script=${version_script}
                        LINKER:-Bsymbolic-functions LINKER:--wrap=fprintf)
    set_target_properties(${target} PROPERTIES LINK_DEPENDS ${version_script})
  endif()
endfunction()
