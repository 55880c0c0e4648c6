% c_C: http://example.org/fuzz#C
% c_B: http://example.org/fuzz#B
% reproducer.ofn:8: DisjointUnion(Top, C, Bottom)
fof(axiom_1, axiom, ((![X]: ($true <=> c_C(X))) & (![X]: ~ (c_C(X) & $false)))).
% Goal: B <= C
fof(goal, conjecture, (![X]: (c_B(X) => c_C(X)))).
