kbprop_test(numerics INTERNAL numerics.c)
