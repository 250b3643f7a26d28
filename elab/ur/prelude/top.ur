(* Folders, and the part of Ur/Web's Top that is about records, with the same names and types. *)

structure Folders : sig
    con folder :: K --> {K} -> Type
    val fold : K --> tf :: ({K} -> Type)
               -> (nm :: Name -> v :: K -> r :: {K} -> [[nm] ~ r] => tf r -> tf ([nm = v] ++ r))
               -> tf [] -> r ::: {K} -> folder r -> tf r

    structure Folder : sig
        val nil : K --> folder (([]) :: {K})
        val cons : K --> r ::: {K} -> nm :: Name -> v :: K -> [[nm] ~ r] => folder r -> folder ([nm = v] ++ r)
    end
end = struct
    con step = K ==> fn family :: ({K} -> Type) =>
        nm :: Name -> v :: K -> r :: {K} -> [[nm] ~ r] => family r -> family ([nm = v] ++ r)

    (* A folder is the induction principle of its row. *)
    con folder = K ==> fn row :: {K} => family :: ({K} -> Type) -> {Step : step family, Base : family []} -> family row

    val fold [K] [family :: {K} -> Type] (step : step family) (base : family []) [row ::: {K}] (order : folder row) =
        order [family] {Step = @@step, Base = base}

    structure Folder = struct
        val nil [K] : folder (([]) :: {K}) = fn [family :: {K} -> Type] cases => cases.Base
        val cons [K] [rest ::: {K}] [nm :: Name] [v :: K] [[nm] ~ rest] (order : folder rest) : folder ([nm = v] ++ rest) =
            fn [family :: {K} -> Type] cases => cases.Step [nm] [v] [rest] ! (order [family] cases)
    end
end
open Folders

structure Folder = struct
    open Folder

    val concat [K] [left ::: {K}] [right ::: {K}] [left ~ right] (first : folder left) (second : folder right)
        : folder (left ++ right) =
        @fold [fn done => [done ~ right] => folder (done ++ right)]
          (fn [nm :: Name] [v :: K] [done :: {K}] [[nm] ~ done] order [[nm = v] ++ done ~ right] =>
              @cons [nm] [v] ! (order !))
          (fn [[] ~ right] => second) first !

    val mp [K1] [K2] [f ::: K1 -> K2] [row ::: {K1}] (order : folder row) : folder (map f row) =
        @fold [fn done => folder (map f done)]
          (fn [nm :: Name] [v :: K1] [done :: {K1}] [[nm] ~ done] mapped => @cons [nm] [f v] ! mapped)
          nil order
end

val not b = if b then False else True

con ident = K ==> fn (t :: K) => t
con record (row :: {Type}) = $row
con fst = K1 ==> K2 ==> fn (a :: K1, b :: K2) => a
con snd = K1 ==> K2 ==> fn (a :: K1, b :: K2) => b
con fst3 = K1 ==> K2 ==> K3 ==> fn (a :: K1, b :: K2, c :: K3) => a
con snd3 = K1 ==> K2 ==> K3 ==> fn (a :: K1, b :: K2, c :: K3) => b
con thd3 = K1 ==> K2 ==> K3 ==> fn (a :: K1, b :: K2, c :: K3) => c
con mapU = K ==> fn (constant :: K) (names :: {Unit}) => map (fn _ => constant) names

val compose [a] [b] [c] (after : b -> c) (before : a -> b) : a -> c = fn x => after (before x)

val show_option [t] (_ : show t) : show (option t) = mkShow (fn o => case o of Some (x : t) => show x | None => "")

(* The other traversals are special cases of this one. *)
val foldR2 [K] [tf1 :: K -> Type] [tf2 :: K -> Type] [tr :: {K} -> Type]
           (step : nm :: Name -> t :: K -> rest :: {K} -> [[nm] ~ rest] => tf1 t -> tf2 t -> tr rest -> tr ([nm = t] ++ rest))
           (base : tr []) [r ::: {K}] (order : folder r) (xs : $(map tf1 r)) (ys : $(map tf2 r)) : tr r =
    @fold [fn done => $(map tf1 done) * $(map tf2 done) -> tr done]
      (fn [nm :: Name] [t :: K] [rest :: {K}] [[nm] ~ rest] recur (xs, ys) =>
          step [nm] [t] [rest] xs.nm ys.nm (recur (xs -- nm, ys -- nm)))
      (fn _ => base) order (xs, ys)

val foldR [K] [tf :: K -> Type] [tr :: {K} -> Type]
          (step : nm :: Name -> t :: K -> rest :: {K} -> [[nm] ~ rest] => tf t -> tr rest -> tr ([nm = t] ++ rest))
          (base : tr []) [r ::: {K}] (order : folder r) (xs : $(map tf r)) : tr r =
    @foldR2 [tf] [tf] [tr] (fn [nm :: Name] [t :: K] [rest :: {K}] [[nm] ~ rest] x _ => step [nm] [t] [rest] x)
      base order xs xs

val foldUR2 [tf1 :: Type] [tf2 :: Type] [tr :: {Unit} -> Type]
            (step : nm :: Name -> rest :: {Unit} -> [[nm] ~ rest] => tf1 -> tf2 -> tr rest -> tr ([nm] ++ rest))
            (base : tr []) [r ::: {Unit}] (order : folder r) : $(mapU tf1 r) -> $(mapU tf2 r) -> tr r =
    @foldR2 [fn _ => tf1] [fn _ => tf2] [tr]
      (fn [nm :: Name] [u :: Unit] [rest :: {Unit}] [[nm] ~ rest] => step [nm] [rest]) base order

val foldUR [tf :: Type] [tr :: {Unit} -> Type]
           (step : nm :: Name -> rest :: {Unit} -> [[nm] ~ rest] => tf -> tr rest -> tr ([nm] ++ rest))
           (base : tr []) [r ::: {Unit}] (order : folder r) : $(mapU tf r) -> tr r =
    @foldR [fn _ => tf] [tr] (fn [nm :: Name] [u :: Unit] [rest :: {Unit}] [[nm] ~ rest] => step [nm] [rest]) base order

val map0 [K] [tf :: K -> Type] (make : t :: K -> tf t) [r ::: {K}] (order : folder r) : $(map tf r) =
    @fold [fn done => $(map tf done)]
      (fn [nm :: Name] [t :: K] [rest :: {K}] [[nm] ~ rest] others => {nm = make [t]} ++ others) {} order

val map2 [K] [tf1 :: K -> Type] [tf2 :: K -> Type] [tf :: K -> Type] (combine : t ::: K -> tf1 t -> tf2 t -> tf t)
         [r ::: {K}] (order : folder r) : $(map tf1 r) -> $(map tf2 r) -> $(map tf r) =
    @foldR2 [tf1] [tf2] [fn done => $(map tf done)]
      (fn [nm :: Name] [t :: K] [rest :: {K}] [[nm] ~ rest] x y others => {nm = @@combine [t] x y} ++ others) {} order

val mp [K] [tf1 :: K -> Type] [tf2 :: K -> Type] (change : t ::: K -> tf1 t -> tf2 t)
       [r ::: {K}] (order : folder r) (xs : $(map tf1 r)) : $(map tf2 r) =
    @map2 [tf1] [tf1] [tf2] (fn [t ::: K] x _ => @@change [t] x) order xs xs
