% r_s: http://example.org/fuzz#s
% r_r: http://example.org/fuzz#r
% reproducer.ofn:8: Trans(s)
fof(axiom_1, axiom, (![X, Y, Z]: ((r_s(X, Y) & r_s(Y, Z)) => r_s(X, Z)))).
% reproducer.ofn:9: r^- == s
fof(axiom_2, axiom, (![X, Y]: (r_r(Y, X) <=> r_s(X, Y)))).
% Goal: r o r <= r
fof(goal, conjecture, (![X, Y]: ((?[Z]: (r_r(X, Z) & r_r(Z, Y))) => r_r(X, Y)))).
