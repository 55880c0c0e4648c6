% c_A: A
% r_r: r
% c_C: C
% reproducer.ofn:9: A <= forall r.C
fof(axiom_1, axiom, (![X]: (c_A(X) => (![Y]: (r_r(X, Y) => c_C(Y)))))).
% reproducer.ofn:10: Ref(r)
fof(axiom_2, axiom, (![X]: r_r(X, X))).
% Goal: A <= C
fof(goal, conjecture, (![X]: (c_A(X) => c_C(X)))).
