% r_s: s
% i_a: a
% reproducer.ofn:8: Top <= >=2 s.{a}
fof(axiom_1, axiom, (![X]: (?[Y1, Y2]: (~ (Y1 = Y2) & r_s(X, Y1) & (Y1 = i_a) & r_s(X, Y2) & (Y2 = i_a))))).
