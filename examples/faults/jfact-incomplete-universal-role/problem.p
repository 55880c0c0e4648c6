% c_B: B
% reproducer.ofn:7: Top <= forall U.B
fof(axiom_1, axiom, (![X, Y]: c_B(Y))).
% Goal: Top <= B
fof(goal, conjecture, (![X]: c_B(X))).
