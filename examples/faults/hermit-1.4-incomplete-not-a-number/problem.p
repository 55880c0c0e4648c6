% d_e: e
% t_xsd_double_NaN_xsd_double: xsd:double[<= "NaN"^^xsd:double]
% l_v1: "v1"
% l_v2: "v2"
% reproducer.ofn:7: Top <= exists e.xsd:double[<= "NaN"^^xsd:double]
fof(axiom_1, axiom, (![X]: (is_element(X) => (?[V]: (is_value(V) & (d_e(X, V) & t_xsd_double_NaN_xsd_double(V))))))).
fof(background_1, axiom, ~ t_xsd_double_NaN_xsd_double(l_v1)).
fof(background_2, axiom, ~ t_xsd_double_NaN_xsd_double(l_v2)).
fof(background_3, axiom, ~ (l_v1 = l_v2)).
fof(background_4, axiom, (![V]: (is_value(V) => ~ t_xsd_double_NaN_xsd_double(V)))).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_value(l_v1)).
fof(sorts_5, axiom, is_value(l_v2)).
