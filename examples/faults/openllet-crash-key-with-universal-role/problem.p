% p_named: the elements that keys and rules apply to
% r_r: http://example.org/fuzz#r
% i_b: http://example.org/fuzz#b
% i_c: http://example.org/fuzz#c
% reproducer.ofn:9: HasKey(Top, U)
fof(axiom_1, axiom, (![X1, X2, X3]: ((p_named(X1) & p_named(X2) & p_named(X3)) => (X1 = X3)))).
% reproducer.ofn:10: r(b, b)
fof(axiom_2, axiom, r_r(i_b, i_b)).
% reproducer.ofn:11: owl:bottomObjectProperty(b, c)
fof(axiom_3, axiom, $false).
fof(background_1, axiom, p_named(i_b)).
fof(background_2, axiom, p_named(i_c)).
