% c_dog: animal
fof(a, axiom, animal(rex)).
fof(c, conjecture, c_dog(rex)).
