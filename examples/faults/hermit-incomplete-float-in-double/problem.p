% d_mass: mass
% t_xsd_double: xsd:double
% i_box: box
% l_1_0_xsd_float: "1.0"^^xsd:float
% l_v1: "v1"
% l_v2: "v2"
% l_1_0_xsd_double: "1.0"^^xsd:double
% l_2_0_xsd_double: "2.0"^^xsd:double
% reproducer.ofn:8: Top <= forall mass.xsd:double
fof(axiom_1, axiom, (![X, V]: ((is_element(X) & is_value(V)) => (d_mass(X, V) => t_xsd_double(V))))).
% reproducer.ofn:9: mass(box, "1.0"^^xsd:float)
fof(axiom_2, axiom, d_mass(i_box, l_1_0_xsd_float)).
fof(background_1, axiom, ~ t_xsd_double(l_v1)).
fof(background_2, axiom, ~ t_xsd_double(l_v2)).
fof(background_3, axiom, t_xsd_double(l_1_0_xsd_double)).
fof(background_4, axiom, t_xsd_double(l_2_0_xsd_double)).
fof(background_5, axiom, ~ t_xsd_double(l_1_0_xsd_float)).
fof(background_6, axiom, (~ (l_v1 = l_v2) & ~ (l_v1 = l_1_0_xsd_double) & ~ (l_v1 = l_2_0_xsd_double) & ~ (l_v1 = l_1_0_xsd_float) & ~ (l_v2 = l_1_0_xsd_double) & ~ (l_v2 = l_2_0_xsd_double) & ~ (l_v2 = l_1_0_xsd_float) & ~ (l_1_0_xsd_double = l_2_0_xsd_double) & ~ (l_1_0_xsd_double = l_1_0_xsd_float) & ~ (l_2_0_xsd_double = l_1_0_xsd_float))).
fof(background_7, axiom, (![V]: (is_value(V) => (~ t_xsd_double(V) | t_xsd_double(V))))).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_element(i_box)).
fof(sorts_5, axiom, is_value(l_1_0_xsd_float)).
fof(sorts_6, axiom, is_value(l_v1)).
fof(sorts_7, axiom, is_value(l_v2)).
fof(sorts_8, axiom, is_value(l_1_0_xsd_double)).
fof(sorts_9, axiom, is_value(l_2_0_xsd_double)).
