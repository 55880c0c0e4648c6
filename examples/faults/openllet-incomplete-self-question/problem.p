% r_t: http://example.org/fuzz#t
% r_r: http://example.org/fuzz#r
% reproducer.ofn:8: Top <= exists t.Self
fof(axiom_1, axiom, (![X]: r_t(X, X))).
% reproducer.ofn:9: t == r
fof(axiom_2, axiom, (![X, Y]: (r_t(X, Y) <=> r_r(X, Y)))).
% Goal: Top <= exists r.Self
fof(goal, conjecture, (![X]: r_r(X, X))).
