% d_e: e
% i_a: a
% l_2020_01_02T12_00_00_xsd_dateTime: "2020-01-02T12:00:00"^^xsd:dateTime
% t_xsd_dateTimeStamp: xsd:dateTimeStamp
% l_v1: "v1"
% l_v2: "v2"
% l_1970_01_01T00_00_00Z_xsd_dateTime: "1970-01-01T00:00:00Z"^^xsd:dateTime
% l_1970_01_01T00_00_01Z_xsd_dateTime: "1970-01-01T00:00:01Z"^^xsd:dateTime
% reproducer.ofn:8: e(a, "2020-01-02T12:00:00"^^xsd:dateTime)
fof(axiom_1, axiom, d_e(i_a, l_2020_01_02T12_00_00_xsd_dateTime)).
% reproducer.ofn:9: Top <= forall e.xsd:dateTimeStamp
fof(axiom_2, axiom, (![X, V]: ((is_element(X) & is_value(V)) => (d_e(X, V) => t_xsd_dateTimeStamp(V))))).
fof(background_1, axiom, ~ t_xsd_dateTimeStamp(l_v1)).
fof(background_2, axiom, ~ t_xsd_dateTimeStamp(l_v2)).
fof(background_3, axiom, t_xsd_dateTimeStamp(l_1970_01_01T00_00_00Z_xsd_dateTime)).
fof(background_4, axiom, t_xsd_dateTimeStamp(l_1970_01_01T00_00_01Z_xsd_dateTime)).
fof(background_5, axiom, ~ t_xsd_dateTimeStamp(l_2020_01_02T12_00_00_xsd_dateTime)).
fof(background_6, axiom, (~ (l_v1 = l_v2) & ~ (l_v1 = l_1970_01_01T00_00_00Z_xsd_dateTime) & ~ (l_v1 = l_1970_01_01T00_00_01Z_xsd_dateTime) & ~ (l_v1 = l_2020_01_02T12_00_00_xsd_dateTime) & ~ (l_v2 = l_1970_01_01T00_00_00Z_xsd_dateTime) & ~ (l_v2 = l_1970_01_01T00_00_01Z_xsd_dateTime) & ~ (l_v2 = l_2020_01_02T12_00_00_xsd_dateTime) & ~ (l_1970_01_01T00_00_00Z_xsd_dateTime = l_1970_01_01T00_00_01Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_00Z_xsd_dateTime = l_2020_01_02T12_00_00_xsd_dateTime) & ~ (l_1970_01_01T00_00_01Z_xsd_dateTime = l_2020_01_02T12_00_00_xsd_dateTime))).
fof(background_7, axiom, (![V]: (is_value(V) => (~ t_xsd_dateTimeStamp(V) | t_xsd_dateTimeStamp(V))))).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_element(i_a)).
fof(sorts_5, axiom, is_value(l_2020_01_02T12_00_00_xsd_dateTime)).
fof(sorts_6, axiom, is_value(l_v1)).
fof(sorts_7, axiom, is_value(l_v2)).
fof(sorts_8, axiom, is_value(l_1970_01_01T00_00_00Z_xsd_dateTime)).
fof(sorts_9, axiom, is_value(l_1970_01_01T00_00_01Z_xsd_dateTime)).
