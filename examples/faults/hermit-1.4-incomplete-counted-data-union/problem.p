% d_d: http://example.org/fuzz#d
% t_xsd_dateTime: xsd:dateTime
% t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime: xsd:dateTime[>= "2020-01-01T12:00:00Z"^^xsd:dateTime]
% l_v1: "v1"
% l_v2: "v2"
% l_v3: "v3"
% l_v4: "v4"
% l_1970_01_01T00_00_00Z_xsd_dateTime: "1970-01-01T00:00:00Z"^^xsd:dateTime
% l_1970_01_01T00_00_01Z_xsd_dateTime: "1970-01-01T00:00:01Z"^^xsd:dateTime
% l_1970_01_01T00_00_02Z_xsd_dateTime: "1970-01-01T00:00:02Z"^^xsd:dateTime
% l_1970_01_01T00_00_03Z_xsd_dateTime: "1970-01-01T00:00:03Z"^^xsd:dateTime
% l_2020_01_01T12_00_01Z_xsd_dateTime: "2020-01-01T12:00:01Z"^^xsd:dateTime
% l_2020_01_01T12_00_02Z_xsd_dateTime: "2020-01-01T12:00:02Z"^^xsd:dateTime
% l_2020_01_01T12_00_03Z_xsd_dateTime: "2020-01-01T12:00:03Z"^^xsd:dateTime
% l_2020_01_01T12_00_04Z_xsd_dateTime: "2020-01-01T12:00:04Z"^^xsd:dateTime
% reproducer.ofn:7: Top <= >=2 d.xsd:dateTime
fof(axiom_1, axiom, (![X]: (is_element(X) => (?[V1, V2]: ((is_value(V1) & is_value(V2)) & (~ (V1 = V2) & d_d(X, V1) & t_xsd_dateTime(V1) & d_d(X, V2) & t_xsd_dateTime(V2))))))).
fof(background_1, axiom, (~ t_xsd_dateTime(l_v1) & ~ t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_v1))).
fof(background_2, axiom, (~ t_xsd_dateTime(l_v2) & ~ t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_v2))).
fof(background_3, axiom, (~ t_xsd_dateTime(l_v3) & ~ t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_v3))).
fof(background_4, axiom, (~ t_xsd_dateTime(l_v4) & ~ t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_v4))).
fof(background_5, axiom, (t_xsd_dateTime(l_1970_01_01T00_00_00Z_xsd_dateTime) & ~ t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_1970_01_01T00_00_00Z_xsd_dateTime))).
fof(background_6, axiom, (t_xsd_dateTime(l_1970_01_01T00_00_01Z_xsd_dateTime) & ~ t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_1970_01_01T00_00_01Z_xsd_dateTime))).
fof(background_7, axiom, (t_xsd_dateTime(l_1970_01_01T00_00_02Z_xsd_dateTime) & ~ t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_1970_01_01T00_00_02Z_xsd_dateTime))).
fof(background_8, axiom, (t_xsd_dateTime(l_1970_01_01T00_00_03Z_xsd_dateTime) & ~ t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_1970_01_01T00_00_03Z_xsd_dateTime))).
fof(background_9, axiom, (t_xsd_dateTime(l_2020_01_01T12_00_01Z_xsd_dateTime) & t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_2020_01_01T12_00_01Z_xsd_dateTime))).
fof(background_10, axiom, (t_xsd_dateTime(l_2020_01_01T12_00_02Z_xsd_dateTime) & t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_2020_01_01T12_00_02Z_xsd_dateTime))).
fof(background_11, axiom, (t_xsd_dateTime(l_2020_01_01T12_00_03Z_xsd_dateTime) & t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_2020_01_01T12_00_03Z_xsd_dateTime))).
fof(background_12, axiom, (t_xsd_dateTime(l_2020_01_01T12_00_04Z_xsd_dateTime) & t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(l_2020_01_01T12_00_04Z_xsd_dateTime))).
fof(background_13, axiom, (~ (l_v1 = l_v2) & ~ (l_v1 = l_v3) & ~ (l_v1 = l_v4) & ~ (l_v1 = l_1970_01_01T00_00_00Z_xsd_dateTime) & ~ (l_v1 = l_1970_01_01T00_00_01Z_xsd_dateTime) & ~ (l_v1 = l_1970_01_01T00_00_02Z_xsd_dateTime) & ~ (l_v1 = l_1970_01_01T00_00_03Z_xsd_dateTime) & ~ (l_v1 = l_2020_01_01T12_00_01Z_xsd_dateTime) & ~ (l_v1 = l_2020_01_01T12_00_02Z_xsd_dateTime) & ~ (l_v1 = l_2020_01_01T12_00_03Z_xsd_dateTime) & ~ (l_v1 = l_2020_01_01T12_00_04Z_xsd_dateTime) & ~ (l_v2 = l_v3) & ~ (l_v2 = l_v4) & ~ (l_v2 = l_1970_01_01T00_00_00Z_xsd_dateTime) & ~ (l_v2 = l_1970_01_01T00_00_01Z_xsd_dateTime) & ~ (l_v2 = l_1970_01_01T00_00_02Z_xsd_dateTime) & ~ (l_v2 = l_1970_01_01T00_00_03Z_xsd_dateTime) & ~ (l_v2 = l_2020_01_01T12_00_01Z_xsd_dateTime) & ~ (l_v2 = l_2020_01_01T12_00_02Z_xsd_dateTime) & ~ (l_v2 = l_2020_01_01T12_00_03Z_xsd_dateTime) & ~ (l_v2 = l_2020_01_01T12_00_04Z_xsd_dateTime) & ~ (l_v3 = l_v4) & ~ (l_v3 = l_1970_01_01T00_00_00Z_xsd_dateTime) & ~ (l_v3 = l_1970_01_01T00_00_01Z_xsd_dateTime) & ~ (l_v3 = l_1970_01_01T00_00_02Z_xsd_dateTime) & ~ (l_v3 = l_1970_01_01T00_00_03Z_xsd_dateTime) & ~ (l_v3 = l_2020_01_01T12_00_01Z_xsd_dateTime) & ~ (l_v3 = l_2020_01_01T12_00_02Z_xsd_dateTime) & ~ (l_v3 = l_2020_01_01T12_00_03Z_xsd_dateTime) & ~ (l_v3 = l_2020_01_01T12_00_04Z_xsd_dateTime) & ~ (l_v4 = l_1970_01_01T00_00_00Z_xsd_dateTime) & ~ (l_v4 = l_1970_01_01T00_00_01Z_xsd_dateTime) & ~ (l_v4 = l_1970_01_01T00_00_02Z_xsd_dateTime) & ~ (l_v4 = l_1970_01_01T00_00_03Z_xsd_dateTime) & ~ (l_v4 = l_2020_01_01T12_00_01Z_xsd_dateTime) & ~ (l_v4 = l_2020_01_01T12_00_02Z_xsd_dateTime) & ~ (l_v4 = l_2020_01_01T12_00_03Z_xsd_dateTime) & ~ (l_v4 = l_2020_01_01T12_00_04Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_00Z_xsd_dateTime = l_1970_01_01T00_00_01Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_00Z_xsd_dateTime = l_1970_01_01T00_00_02Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_00Z_xsd_dateTime = l_1970_01_01T00_00_03Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_00Z_xsd_dateTime = l_2020_01_01T12_00_01Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_00Z_xsd_dateTime = l_2020_01_01T12_00_02Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_00Z_xsd_dateTime = l_2020_01_01T12_00_03Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_00Z_xsd_dateTime = l_2020_01_01T12_00_04Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_01Z_xsd_dateTime = l_1970_01_01T00_00_02Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_01Z_xsd_dateTime = l_1970_01_01T00_00_03Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_01Z_xsd_dateTime = l_2020_01_01T12_00_01Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_01Z_xsd_dateTime = l_2020_01_01T12_00_02Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_01Z_xsd_dateTime = l_2020_01_01T12_00_03Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_01Z_xsd_dateTime = l_2020_01_01T12_00_04Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_02Z_xsd_dateTime = l_1970_01_01T00_00_03Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_02Z_xsd_dateTime = l_2020_01_01T12_00_01Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_02Z_xsd_dateTime = l_2020_01_01T12_00_02Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_02Z_xsd_dateTime = l_2020_01_01T12_00_03Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_02Z_xsd_dateTime = l_2020_01_01T12_00_04Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_03Z_xsd_dateTime = l_2020_01_01T12_00_01Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_03Z_xsd_dateTime = l_2020_01_01T12_00_02Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_03Z_xsd_dateTime = l_2020_01_01T12_00_03Z_xsd_dateTime) & ~ (l_1970_01_01T00_00_03Z_xsd_dateTime = l_2020_01_01T12_00_04Z_xsd_dateTime) & ~ (l_2020_01_01T12_00_01Z_xsd_dateTime = l_2020_01_01T12_00_02Z_xsd_dateTime) & ~ (l_2020_01_01T12_00_01Z_xsd_dateTime = l_2020_01_01T12_00_03Z_xsd_dateTime) & ~ (l_2020_01_01T12_00_01Z_xsd_dateTime = l_2020_01_01T12_00_04Z_xsd_dateTime) & ~ (l_2020_01_01T12_00_02Z_xsd_dateTime = l_2020_01_01T12_00_03Z_xsd_dateTime) & ~ (l_2020_01_01T12_00_02Z_xsd_dateTime = l_2020_01_01T12_00_04Z_xsd_dateTime) & ~ (l_2020_01_01T12_00_03Z_xsd_dateTime = l_2020_01_01T12_00_04Z_xsd_dateTime))).
fof(background_14, axiom, (![V]: (is_value(V) => ((~ t_xsd_dateTime(V) & ~ t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(V)) | (t_xsd_dateTime(V) & ~ t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(V)) | (t_xsd_dateTime(V) & t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(V)))))).
fof(sorts_1, axiom, ![X]: ~(is_element(X) & is_value(X))).
fof(sorts_2, axiom, ?[X]: is_element(X)).
fof(sorts_3, axiom, ?[X]: is_value(X)).
fof(sorts_4, axiom, is_value(l_v1)).
fof(sorts_5, axiom, is_value(l_v2)).
fof(sorts_6, axiom, is_value(l_v3)).
fof(sorts_7, axiom, is_value(l_v4)).
fof(sorts_8, axiom, is_value(l_1970_01_01T00_00_00Z_xsd_dateTime)).
fof(sorts_9, axiom, is_value(l_1970_01_01T00_00_01Z_xsd_dateTime)).
fof(sorts_10, axiom, is_value(l_1970_01_01T00_00_02Z_xsd_dateTime)).
fof(sorts_11, axiom, is_value(l_1970_01_01T00_00_03Z_xsd_dateTime)).
fof(sorts_12, axiom, is_value(l_2020_01_01T12_00_01Z_xsd_dateTime)).
fof(sorts_13, axiom, is_value(l_2020_01_01T12_00_02Z_xsd_dateTime)).
fof(sorts_14, axiom, is_value(l_2020_01_01T12_00_03Z_xsd_dateTime)).
fof(sorts_15, axiom, is_value(l_2020_01_01T12_00_04Z_xsd_dateTime)).
% Goal: Top <= >=2 d.(xsd:dateTime[>= "2020-01-01T12:00:00Z"^^xsd:dateTime] | xsd:dateTime)
fof(goal, conjecture, (![X]: (is_element(X) => (?[V1, V2]: ((is_value(V1) & is_value(V2)) & (~ (V1 = V2) & d_d(X, V1) & (t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(V1) | t_xsd_dateTime(V1)) & d_d(X, V2) & (t_xsd_dateTime_2020_01_01T12_00_00Z_xsd_dateTime(V2) | t_xsd_dateTime(V2)))))))).
