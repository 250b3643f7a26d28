signature PAIR = sig type t type u end
signature SAME = sig structure A : PAIR sharing type A.t = A.u end
