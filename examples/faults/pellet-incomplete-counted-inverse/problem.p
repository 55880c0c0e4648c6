% r_r: http://example.org/fuzz#r
% c_B: http://example.org/fuzz#B
% reproducer.ofn:8: Top <= >=1 r.<=0 r^-.B
fof(axiom_1, axiom, (![X]: (?[Y]: (r_r(X, Y) & ~ (?[X]: (r_r(X, Y) & c_B(X))))))).
% Goal: B <= Bottom
fof(goal, conjecture, (![X]: (c_B(X) => $false))).
