% r_r: http://example.org/dlfol#r
% c_A: http://example.org/dlfol#A
% c_B: http://example.org/dlfol#B
% reproducer.ofn:9: exists r.Top <= A
fof(axiom_1, axiom, (![X]: ((?[Y]: r_r(X, Y)) => c_A(X)))).
% reproducer.ofn:10: Disjoint(A, Top)
fof(axiom_2, axiom, (![X]: ~ (c_A(X) & $true))).
% Goal: exists r.Top <= B
fof(goal, conjecture, (![X]: ((?[Y]: r_r(X, Y)) => c_B(X)))).
