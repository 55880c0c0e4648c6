% c_A: http://example.org/fuzz#A
% r_r: http://example.org/fuzz#r
% reproducer.ofn:8: A == forall r.<=1 r^-.A
fof(axiom_1, axiom, (![X]: (c_A(X) <=> (![Y]: (r_r(X, Y) => ~ (?[X1, X2]: (~ (X1 = X2) & r_r(X1, Y) & c_A(X1) & r_r(X2, Y) & c_A(X2)))))))).
% Goal: Top <= A
fof(goal, conjecture, (![X]: c_A(X))).
