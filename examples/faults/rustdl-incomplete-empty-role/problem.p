% reproducer.ofn:7: owl:bottomObjectProperty(b, b)
fof(axiom_1, axiom, $false).
