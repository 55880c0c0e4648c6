% reproducer.ofn:7: (exists owl:bottomObjectProperty.Top)(a)
fof(axiom_1, axiom, (?[Y]: $false)).
