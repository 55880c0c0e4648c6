% c_C: http://example.org/fuzz#C
% i_a: http://example.org/fuzz#a
% reproducer.ofn:8: Top <= C
fof(axiom_1, axiom, (![X]: c_C(X))).
% Goal: C(a)
fof(goal, conjecture, c_C(i_a)).
