% r_r: http://example.org/fuzz#r
% i_a: http://example.org/fuzz#a
% reproducer.ofn:8: Dis(r^-, r)
fof(axiom_1, axiom, (![X, Y]: ~ (r_r(Y, X) & r_r(X, Y)))).
% reproducer.ofn:9: r(a, a)
fof(axiom_2, axiom, r_r(i_a, i_a)).
