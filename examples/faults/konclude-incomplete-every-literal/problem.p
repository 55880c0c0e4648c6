% d_d: http://example.org/fuzz#d
% c_D: http://example.org/fuzz#D
% l_v1: "v1"
% l_v2: "v2"
% reproducer.ofn:8: forall d.rdfs:Literal <= D
fof(axiom_1, axiom, (![X]: (is_element(X) => ((![V]: (is_value(V) => (d_d(X, V) => $true))) => c_D(X))))).
fof(background_1, axiom, ~ (l_v1 = l_v2)).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_value(l_v1)).
fof(sorts_5, axiom, is_value(l_v2)).
% Goal: Top <= D
fof(goal, conjecture, (![X]: (is_element(X) => c_D(X)))).
