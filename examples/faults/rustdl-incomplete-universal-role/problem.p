% reproducer.ofn:6: exists U.Top <= Bottom
fof(axiom_1, axiom, (![X]: ((?[Y]: $true) => $false))).
