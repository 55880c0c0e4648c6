% r_s: http://example.org/fuzz#s
% r_t: http://example.org/fuzz#t
% reproducer.ofn:8: Dis(s, t)
fof(axiom_1, axiom, (![X, Y]: ~ (r_s(X, Y) & r_t(X, Y)))).
% reproducer.ofn:9: s == t
fof(axiom_2, axiom, (![X, Y]: (r_s(X, Y) <=> r_t(X, Y)))).
% Goal: Dis(s, t)
fof(goal, conjecture, (![X, Y]: ~ (r_s(X, Y) & r_t(X, Y)))).
