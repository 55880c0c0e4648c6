% d_d: http://example.org/fuzz#d
% t_xsd_boolean: xsd:boolean
% l_v1: "v1"
% l_v2: "v2"
% l_true: true
% l_false: false
% reproducer.ofn:7: Disjoint(Top, forall d.xsd:boolean)
fof(axiom_1, axiom, (![X]: (is_element(X) => ~ ($true & (![V]: (is_value(V) => (d_d(X, V) => t_xsd_boolean(V)))))))).
% reproducer.ofn:8: Top <= forall d.xsd:boolean
fof(axiom_2, axiom, (![X, V]: ((is_element(X) & is_value(V)) => (d_d(X, V) => t_xsd_boolean(V))))).
fof(background_1, axiom, ~ t_xsd_boolean(l_v1)).
fof(background_2, axiom, ~ t_xsd_boolean(l_v2)).
fof(background_3, axiom, t_xsd_boolean(l_true)).
fof(background_4, axiom, t_xsd_boolean(l_false)).
fof(background_5, axiom, (~ (l_v1 = l_v2) & ~ (l_v1 = l_true) & ~ (l_v1 = l_false) & ~ (l_v2 = l_true) & ~ (l_v2 = l_false) & ~ (l_true = l_false))).
fof(background_6, axiom, (![V]: (is_value(V) => (~ t_xsd_boolean(V) | (V = l_true) | (V = l_false))))).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_value(l_v1)).
fof(sorts_5, axiom, is_value(l_v2)).
fof(sorts_6, axiom, is_value(l_true)).
fof(sorts_7, axiom, is_value(l_false)).
