% r_r: r
% i_b: b
% reproducer.ofn:8: (exists r.Self)(b)
fof(axiom_1, axiom, r_r(i_b, i_b)).
% reproducer.ofn:9: Asym(r)
fof(axiom_2, axiom, (![X, Y]: (r_r(X, Y) => ~ r_r(Y, X)))).
