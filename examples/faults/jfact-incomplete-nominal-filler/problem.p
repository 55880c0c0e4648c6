% r_s: s
% c_A: A
% i_b: b
% reproducer.ofn:9: Top <= exists s.(A & {b})
fof(axiom_1, axiom, (![X]: (?[Y]: (r_s(X, Y) & c_A(Y) & (Y = i_b))))).
% Goal: A(b)
fof(goal, conjecture, c_A(i_b)).
