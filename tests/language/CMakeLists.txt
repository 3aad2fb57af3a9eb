kbprop_test(units units.c)
kbprop_test(compositions compositions.c)
kbprop_test(outputs outputs.c)
kbprop_test(blend_validation blend_validation.c)
