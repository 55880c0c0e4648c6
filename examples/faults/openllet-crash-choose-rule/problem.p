% r_s: s
% i_a: a
% reproducer.ofn:8: s(a, a)
fof(axiom_1, axiom, r_s(i_a, i_a)).
% reproducer.ofn:9: Top <= <=0 s.>=1 s.Top
fof(axiom_2, axiom, (![X]: ~ (?[Y]: (r_s(X, Y) & (?[X]: r_s(Y, X)))))).
