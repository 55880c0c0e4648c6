% l_v1: "v1"
% l_v2: "v2"
fof(background_1, axiom, ~ (l_v1 = l_v2)).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_value(l_v1)).
fof(sorts_5, axiom, is_value(l_v2)).
% Goal: Func(owl:bottomDataProperty)
fof(goal, conjecture, (![X, V1, V2]: ((is_element(X) & is_value(V1) & is_value(V2)) => (($false & $false) => (V1 = V2))))).
