% c_D: http://example.org/#D
% c_A: http://example.org/#A
% r_s: http://example.org/#s
% reproducer.ofn:9: Top <= Bottom
fof(axiom_1, axiom, (![X]: $false)).
% reproducer.ofn:10: D == A
fof(axiom_2, axiom, (![X]: (c_D(X) <=> c_A(X)))).
% reproducer.ofn:11: A == D & forall s.Top
fof(axiom_3, axiom, (![X]: (c_A(X) <=> (c_D(X) & (![Y]: (r_s(X, Y) => $true)))))).
