(types
  (1 star) (2 empty) (3 product 2) (4 int) (5 string)
  (6 bound 0) (7 free a.1) (8 arrow partial 6 6) (9 forall 1 8) (10 exists 1 6)
  (11 field B.2 6 2) (12 field A.1 4 11) (13 sum 12) (14 mu 1 13) ; mu t. <A of int | B of t>
  (15 lambda 1 6) (16 apply 15 4) (17 apply 4 4)
  (18 field A.1 4 2) (19 dot 18 A.1) (20 dot 18 B.2)
  (21 field B.2 4 18) (22 product 21) ; its labels are out of order
  (23 arrow partial 4 4) (24 arrow total 4 4) (25 ref 4) (26 forall 4 4) (27 product 4)
  (28 apply 6 6) (29 lambda 1 28) (30 apply 29 29) ; it would reduce for ever
)
