% c_C: http://example.org/fuzz#C
% reproducer.ofn:7: C == ~C
fof(axiom_1, axiom, (![X]: (c_C(X) <=> ~ c_C(X)))).
