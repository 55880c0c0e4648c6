% c_D: http://example.org/fuzz#D
% r_r: http://example.org/fuzz#r
% reproducer.ofn:8: D <= exists r.Self
fof(axiom_1, axiom, (![X]: (c_D(X) => r_r(X, X)))).
% reproducer.ofn:9: Asym(r)
fof(axiom_2, axiom, (![X, Y]: (r_r(X, Y) => ~ r_r(Y, X)))).
% Goal: D <= Bottom
fof(goal, conjecture, (![X]: (c_D(X) => $false))).
