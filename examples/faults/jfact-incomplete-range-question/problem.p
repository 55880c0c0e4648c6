% r_r: http://example.org/fuzz#r
% reproducer.ofn:7: Top <= forall r.<=0 r.Top
fof(axiom_1, axiom, (![X, Y]: (r_r(X, Y) => ~ (?[X]: r_r(Y, X))))).
% Goal: Top <= forall r.<=0 r.Top
fof(goal, conjecture, (![X, Y]: (r_r(X, Y) => ~ (?[X]: r_r(Y, X))))).
