% d_e: e
% i_b: b
% l_v1: "v1"
% l_v2: "v2"
% reproducer.ofn:8: (exists e.~rdfs:Literal)(b)
fof(axiom_1, axiom, (?[V]: (is_value(V) & (d_e(i_b, V) & ~ $true)))).
fof(background_1, axiom, ~ (l_v1 = l_v2)).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_element(i_b)).
fof(sorts_5, axiom, is_value(l_v1)).
fof(sorts_6, axiom, is_value(l_v2)).
