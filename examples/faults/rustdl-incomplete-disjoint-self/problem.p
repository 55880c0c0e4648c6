% r_r: r
% reproducer.ofn:7: Top <= exists r.Self
fof(axiom_1, axiom, (![X]: r_r(X, X))).
% reproducer.ofn:8: Dis(r, r^-)
fof(axiom_2, axiom, (![X, Y]: ~ (r_r(X, Y) & r_r(Y, X)))).
