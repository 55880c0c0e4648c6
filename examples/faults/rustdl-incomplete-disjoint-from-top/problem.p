% c_C: C
% c_A: A
% reproducer.ofn:8: Disjoint(Top, ~C)
fof(axiom_1, axiom, (![X]: ~ ($true & ~ c_C(X)))).
% Goal: A <= C
fof(goal, conjecture, (![X]: (c_A(X) => c_C(X)))).
