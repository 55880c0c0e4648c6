% r_s: http://example.org/#s
% i_a: http://example.org/#a
% reproducer.ofn:8: (>=2 s.{a})(a)
fof(axiom_1, axiom, (?[Y1, Y2]: (~ (Y1 = Y2) & r_s(i_a, Y1) & (Y1 = i_a) & r_s(i_a, Y2) & (Y2 = i_a)))).
