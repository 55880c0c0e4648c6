% d_e: http://example.org/fuzz#e
% i_a: http://example.org/fuzz#a
% l_v1: "v1"
% l_v2: "v2"
% reproducer.ofn:8: (exists e.rdfs:Literal)(a)
fof(axiom_1, axiom, (?[V]: (is_value(V) & d_e(i_a, V)))).
% reproducer.ofn:9: e == owl:bottomDataProperty
fof(axiom_2, axiom, (![X, V]: ((is_element(X) & is_value(V)) => (d_e(X, V) <=> $false)))).
fof(background_1, axiom, ~ (l_v1 = l_v2)).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_element(i_a)).
fof(sorts_5, axiom, is_value(l_v1)).
fof(sorts_6, axiom, is_value(l_v2)).
