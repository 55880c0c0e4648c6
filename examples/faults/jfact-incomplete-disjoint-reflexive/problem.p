% r_r: r
% r_s: s
% reproducer.ofn:8: Ref(r)
fof(axiom_1, axiom, (![X]: r_r(X, X))).
% reproducer.ofn:9: Ref(s)
fof(axiom_2, axiom, (![X]: r_s(X, X))).
% reproducer.ofn:10: Dis(r, s)
fof(axiom_3, axiom, (![X, Y]: ~ (r_r(X, Y) & r_s(X, Y)))).
