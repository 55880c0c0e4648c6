(cl:text (forall (x) (P "x")) (not (P a)))
