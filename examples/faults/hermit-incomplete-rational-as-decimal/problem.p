% d_e: http://example.org/fuzz#e
% i_a: http://example.org/fuzz#a
% l_1_2_owl_rational: "1/2"^^owl:rational
% l_v1: "v1"
% l_v2: "v2"
% reproducer.ofn:8: e(a, "1/2"^^owl:rational)
fof(axiom_1, axiom, d_e(i_a, l_1_2_owl_rational)).
fof(background_1, axiom, (~ (l_v1 = l_v2) & ~ (l_v1 = l_1_2_owl_rational) & ~ (l_v2 = l_1_2_owl_rational))).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_element(i_a)).
fof(sorts_5, axiom, is_value(l_1_2_owl_rational)).
fof(sorts_6, axiom, is_value(l_v1)).
fof(sorts_7, axiom, is_value(l_v2)).
% Goal: e(a, 0.5)
fof(goal, conjecture, d_e(i_a, l_1_2_owl_rational)).
