% r_r: http://example.org/fuzz#r
% i_c: http://example.org/fuzz#c
% reproducer.ofn:8: exists r.Self <= Bottom
fof(axiom_1, axiom, (![X]: (r_r(X, X) => $false))).
% reproducer.ofn:9: r(c, c)
fof(axiom_2, axiom, r_r(i_c, i_c)).
