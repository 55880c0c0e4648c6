% c_C: C
% c_A: A
% reproducer.ofn:8: C <= ~~A
fof(axiom_1, axiom, (![X]: (c_C(X) => ~ ~ c_A(X)))).
% Goal: C <= A
fof(goal, conjecture, (![X]: (c_C(X) => c_A(X)))).
