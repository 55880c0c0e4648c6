% d_e: http://example.org/fuzz#e
% l_2: 2
% l_true: true
% l_v1: "v1"
% l_v2: "v2"
% reproducer.ofn:7: Top <= exists e.{2}
fof(axiom_1, axiom, (![X]: (is_element(X) => d_e(X, l_2)))).
% reproducer.ofn:8: Func(e)
fof(axiom_2, axiom, (![X, V1, V2]: ((is_element(X) & is_value(V1) & is_value(V2)) => ((d_e(X, V1) & d_e(X, V2)) => (V1 = V2))))).
% reproducer.ofn:9: Top <= exists e.{true}
fof(axiom_3, axiom, (![X]: (is_element(X) => d_e(X, l_true)))).
fof(background_1, axiom, (~ (l_v1 = l_v2) & ~ (l_v1 = l_2) & ~ (l_v1 = l_true) & ~ (l_v2 = l_2) & ~ (l_v2 = l_true) & ~ (l_2 = l_true))).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_value(l_2)).
fof(sorts_5, axiom, is_value(l_true)).
fof(sorts_6, axiom, is_value(l_v1)).
fof(sorts_7, axiom, is_value(l_v2)).
