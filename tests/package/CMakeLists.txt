kbprop_test(descriptions descriptions.c packages.c)
kbprop_test(description_files description_files.c packages.c)
kbprop_test(compounds compounds.c packages.c)
kbprop_test(description_memory INTERNAL description_memory.c)
target_link_options(test_description_memory PRIVATE
                    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
kbprop_test(interactions interactions.c packages.c)
kbprop_test(fitting fitting.c packages.c)
kbprop_test(builtin_validation builtin_validation.c packages.c)
