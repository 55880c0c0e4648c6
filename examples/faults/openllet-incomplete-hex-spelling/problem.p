% d_d: d
% i_b: b
% l_0a_xsd_hexBinary: "0a"^^xsd:hexBinary
% l_v1: "v1"
% l_v2: "v2"
% reproducer.ofn:8: d(b, "0a"^^xsd:hexBinary)
fof(axiom_1, axiom, d_d(i_b, l_0a_xsd_hexBinary)).
% reproducer.ofn:9: ~d(b, "0A"^^xsd:hexBinary)
fof(axiom_2, axiom, ~ d_d(i_b, l_0a_xsd_hexBinary)).
fof(background_1, axiom, (~ (l_v1 = l_v2) & ~ (l_v1 = l_0a_xsd_hexBinary) & ~ (l_v2 = l_0a_xsd_hexBinary))).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_element(i_b)).
fof(sorts_5, axiom, is_value(l_0a_xsd_hexBinary)).
fof(sorts_6, axiom, is_value(l_v1)).
fof(sorts_7, axiom, is_value(l_v2)).
