% r_t: http://example.org/fuzz#t
% i_a: http://example.org/fuzz#a
% reproducer.ofn:8: t(a, a)
fof(axiom_1, axiom, r_t(i_a, i_a)).
% reproducer.ofn:9: Irr(t)
fof(axiom_2, axiom, (![X]: ~ r_t(X, X))).
