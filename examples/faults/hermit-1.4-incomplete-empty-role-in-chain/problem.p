% r_s: http://example.org/fuzz#s
% reproducer.ofn:7: owl:bottomObjectProperty <= s
fof(axiom_1, axiom, (![X, Y]: ($false => r_s(X, Y)))).
% Goal: owl:bottomObjectProperty o s^- <= s^-
fof(goal, conjecture, (![X, Y]: ((?[Z]: ($false & r_s(Y, Z))) => r_s(Y, X)))).
