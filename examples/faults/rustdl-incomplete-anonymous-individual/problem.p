% c_A: http://example.org/fuzz#A
% r_t: http://example.org/fuzz#t
% i_a: http://example.org/fuzz#a
% i_h: _:h
% reproducer.ofn:9: A == exists t.exists t.Top
fof(axiom_1, axiom, (![X]: (c_A(X) <=> (?[Y]: (r_t(X, Y) & (?[X]: r_t(Y, X))))))).
% reproducer.ofn:10: t(a, _:h)
fof(axiom_2, axiom, r_t(i_a, i_h)).
% reproducer.ofn:11: A(_:h)
fof(axiom_3, axiom, c_A(i_h)).
% Goal: A(a)
fof(goal, conjecture, c_A(i_a)).
