% r_r: r
% i_b: b
% reproducer.ofn:8: ~r(b, b)
fof(axiom_1, axiom, ~ r_r(i_b, i_b)).
% reproducer.ofn:9: Ref(r)
fof(axiom_2, axiom, (![X]: r_r(X, X))).
