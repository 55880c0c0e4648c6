% c_C: C
% reproducer.ofn:8: (forall U.C)(a)
fof(axiom_1, axiom, (![Y]: c_C(Y))).
% Goal: Top <= C
fof(goal, conjecture, (![X]: c_C(X))).
