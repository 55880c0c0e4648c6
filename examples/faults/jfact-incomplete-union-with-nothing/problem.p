% c_A: A
% c_B: B
% reproducer.ofn:8: A == B | Bottom
fof(axiom_1, axiom, (![X]: (c_A(X) <=> c_B(X)))).
% Goal: B <= A
fof(goal, conjecture, (![X]: (c_B(X) => c_A(X)))).
