(* A small stand-in for Ur/Web's library. It has every name that XML and SQL expand to, and takes their
   arguments in the same order, but its types say less: a subquery cannot see the tables around it, for one. *)

type int
type float
type string
type char
type time
type unit = {}
datatype bool = False | True
datatype option t = None | Some of t
datatype list t = Nil | Cons of t * list t

val strcat : string -> string -> string

class num
val num_int : num int
val plus : a ::: Type -> num a -> a -> a -> a

class show
val show : a ::: Type -> show a -> a -> string
val show_int : show int
val show_float : show float
val show_string : show string
val show_bool : show bool

con transaction :: Type -> Type
con signal :: Type -> Type
val return : a ::: Type -> a -> transaction a
val bind : a ::: Type -> b ::: Type -> transaction a -> (a -> transaction b) -> transaction b

con http_cookie :: Type -> Type
val setCookie : a ::: Type -> http_cookie a -> {Value : a, Expires : option time, Secure : bool} -> transaction unit

con task_kind :: Type -> Type
val initialize : task_kind unit

(* SQL expressions, over the tables of a query and the columns that it computes. *)

con sql_exp :: {{Type}} -> {Type} -> Type -> Type
con sql = fn (result :: {{Type}} -> {Type} -> Type) => tables ::: {{Type}} -> named ::: {Type} -> result tables named

class sql_injectable
val sql_int : sql_injectable int
val sql_string : sql_injectable string
val sql_bool : sql_injectable bool
val sql_time : sql_injectable time
val sql_option : a ::: Type -> sql_injectable a -> sql_injectable (option a)
val sql_inject : a ::: Type -> sql_injectable a -> sql (fn ts ns => a -> sql_exp ts ns a)

(* As in Ur/Web, these concatenations have no guards. *)
val sql_field : a ::: Type -> columns ::: {Type} -> others ::: {{Type}} -> named ::: {Type}
                -> tab :: Name -> column :: Name -> sql_exp ([tab = [column = a] ++ columns] ++ others) named a
val sql_exp : a ::: Type -> sql (fn ts ns => column :: Name -> sql_exp ts ([column = a] ++ ns) a)

con sql_operator :: Type -> Type -> Type
val sql_unary : a ::: Type -> b ::: Type -> sql (fn ts ns => sql_operator a b -> sql_exp ts ns a -> sql_exp ts ns b)
val sql_binary : a ::: Type -> b ::: Type
                 -> sql (fn ts ns => sql_operator a b -> sql_exp ts ns a -> sql_exp ts ns a -> sql_exp ts ns b)
con comparison = a ::: Type -> sql_operator a bool
val sql_eq : comparison
val sql_ne : comparison
val sql_lt : comparison
val sql_le : comparison
val sql_gt : comparison
val sql_ge : comparison
val sql_like : sql_operator string bool
val sql_distance : sql_operator string float
val sql_and : sql_operator bool bool
val sql_or : sql_operator bool bool
val sql_not : sql_operator bool bool
val sql_neg : sql_operator int int
val sql_plus : sql_operator int int
val sql_minus : sql_operator int int
val sql_times : sql_operator int int
val sql_div : sql_operator int int
val sql_mod : sql_operator int int

val sql_is_null : a ::: Type -> sql (fn ts ns => sql_exp ts ns (option a) -> sql_exp ts ns bool)
val sql_coalesce : a ::: Type -> sql (fn ts ns => sql_exp ts ns (option a) -> sql_exp ts ns a -> sql_exp ts ns a)
val sql_if_then_else : a ::: Type
                       -> sql (fn ts ns => sql_exp ts ns bool -> sql_exp ts ns a -> sql_exp ts ns a -> sql_exp ts ns a)

val sql_current_timestamp : sql_operator unit time
val sql_lower : sql_operator string string
val sql_similarity : sql_operator string float
val sql_nfunc : a ::: Type -> sql (fn ts ns => sql_operator unit a -> sql_exp ts ns a)
val sql_ufunc : a ::: Type -> b ::: Type -> sql (fn ts ns => sql_operator a b -> sql_exp ts ns a -> sql_exp ts ns b)
val sql_bfunc : a ::: Type -> b ::: Type
                -> sql (fn ts ns => sql_operator a b -> sql_exp ts ns a -> sql_exp ts ns a -> sql_exp ts ns b)

val sql_count : sql (fn ts ns => sql_exp ts ns int)
val sql_count_col : a ::: Type -> sql_operator (option a) int
val sql_sum : sql_operator int (option int)
val sql_avg : sql_operator int (option float)
val sql_min : a ::: Type -> sql_operator a (option a)
val sql_max : a ::: Type -> sql_operator a (option a)
val sql_aggregate : a ::: Type -> b ::: Type -> sql (fn ts ns => sql_operator a b -> sql_exp ts ns a -> sql_exp ts ns b)

(* Tables. *)

con sql_table :: {Type} -> {{Unit}} -> Type
con sql_view :: {Type} -> Type
type sql_sequence
val nextval : sql_sequence -> transaction int

class fieldsOf :: Type -> {Type} -> Type
val fieldsOf_table : columns ::: {Type} -> keys ::: {{Unit}} -> fieldsOf (sql_table columns keys) columns
val fieldsOf_view : columns ::: {Type} -> fieldsOf (sql_view columns) columns

con names = map (fn (_ :: Type) => ())
con primary_key :: {Type} -> {{Unit}} -> Type
val primary_key : a ::: Type -> others ::: {Type} -> first :: Name -> more :: {Type}
                  -> [[first] ~ more] => [[first = a] ++ more ~ others] => $(map sql_injectable ([first = a] ++ more))
                  -> primary_key ([first = a] ++ more ++ others) [Pkey = names ([first = a] ++ more)]

con sql_constraint :: {Type} -> {Unit} -> Type
con sql_constraints :: {Type} -> {{Unit}} -> Type
val one_constraint : columns ::: {Type} -> key ::: {Unit} -> name :: Name
                     -> sql_constraint columns key -> sql_constraints columns [name = key]
val join_constraints : columns ::: {Type} -> some ::: {{Unit}} -> more ::: {{Unit}} -> [some ~ more] =>
    sql_constraints columns some -> sql_constraints columns more -> sql_constraints columns (some ++ more)
val unique : a ::: Type -> others ::: {Type} -> first :: Name -> more :: {Type}
             -> [[first] ~ more] => [[first = a] ++ more ~ others] =>
    sql_constraint ([first = a] ++ more ++ others) (names ([first = a] ++ more))
val check : columns ::: {Type} -> sql_exp [] columns bool -> sql_constraint columns []

con matching :: {Type} -> {Type} -> Type
val mat_nil : matching [] []
val mat_cons : a ::: Type -> here ::: {Type} -> there ::: {Type} -> from :: Name -> to :: Name
               -> [[from] ~ here] => [[to] ~ there] => matching here there -> matching ([from = a] ++ here) ([to = a] ++ there)
type propagation
val no_action : propagation
val restrict : propagation
val cascade : propagation
val set_null : propagation
val foreign_key : here ::: {Type} -> mine ::: {Type} -> there ::: {Type} -> theirs ::: {Type}
                  -> key ::: Name -> keys ::: {{Unit}} -> [here ~ mine] => [there ~ theirs] => [[key] ~ keys] =>
    matching here there -> sql_table (there ++ theirs) ([key = names there] ++ keys)
    -> {OnDelete : propagation, OnUpdate : propagation} -> sql_constraint (here ++ mine) []

con index_mode :: Type -> Type
val equality : a ::: Type -> index_mode a

(* Queries. *)

con sql_query :: {{Type}} -> {{Type}} -> {{Type}} -> {Type} -> Type
con query_of = sql_query [] []
con sql_rows :: {{Type}} -> {{Type}} -> {Type} -> Type
con sql_from :: {{Type}} -> Type

val sql_from_table : source ::: Type -> columns ::: {Type} -> fieldsOf source columns
                     -> name :: Name -> source -> sql_from [name = columns]
val sql_from_query : columns ::: {Type} -> name :: Name -> query_of [] columns -> sql_from [name = columns]
val sql_from_comma : a ::: {{Type}} -> b ::: {{Type}} -> [a ~ b] => sql_from a -> sql_from b -> sql_from (a ++ b)
con sql_join = fn (left :: Type -> Type) (right :: Type -> Type) => a ::: {{Type}} -> b ::: {{Type}} -> [a ~ b] =>
    sql_from a -> sql_from b -> sql_exp (a ++ b) [] bool -> sql_from (map (map left) a ++ map (map right) b)
val sql_inner_join : sql_join (fn a => a) (fn a => a)
val sql_left_join : sql_join (fn a => a) option
val sql_right_join : sql_join option (fn a => a)
val sql_full_join : sql_join option option

con sql_subset :: {{Type}} -> {{Type}} -> Type
val sql_subset : halves :: {({Type} * {Type})}
                 -> sql_subset (map (fn (kept, dropped) => kept ++ dropped) halves) (map (fn (kept, dropped) => kept) halves)
val sql_subset_all : tables :: {{Type}} -> sql_subset tables tables

val sql_window : a ::: Type -> sql (fn ts ns => sql_exp ts ns a -> sql_exp ts ns a)
val sql_query1 : all ::: {{Type}} -> grouped ::: {{Type}} -> chosen ::: {{Type}} -> named ::: {Type}
                 -> unused :: {Unit} -> [unused ~ chosen] =>
    {Distinct : bool, From : sql_from all, Where : sql_exp all [] bool, GroupBy : sql_subset all grouped,
     Having : sql_exp all [] bool, SelectFields : sql_subset grouped (chosen ++ map (fn _ => []) unused),
     SelectExps : $(map (sql_exp all []) named)}
    -> sql_rows all chosen named

type sql_relop
val sql_union : sql_relop
val sql_intersect : sql_relop
val sql_except : sql_relop
val sql_relop : a ::: {{Type}} -> b ::: {{Type}}
                -> sql (fn ts ns => sql_relop -> bool -> sql_rows a ts ns -> sql_rows b ts ns -> sql_rows [] ts ns)

type sql_direction
val sql_asc : sql_direction
val sql_desc : sql_direction
con sql_order :: {{Type}} -> {Type} -> Type
val sql_order_by_Nil : tables ::: {{Type}} -> named :: {Type} -> sql_order tables named
val sql_order_by_Cons : a ::: Type -> sql (fn ts ns => sql_exp ts ns a -> sql_direction -> sql_order ts ns -> sql_order ts ns)
val sql_order_by_random : sql sql_order

val sql_no_limit : option int
val sql_no_offset : option int
val sql_limit : int -> option int
val sql_offset : int -> option int
val sql_query : all ::: {{Type}} -> sql (fn ts ns =>
    {Rows : sql_rows all ts ns, OrderBy : sql_order all ns, Limit : option int, Offset : option int} -> query_of ts ns)
val sql_subquery : a ::: Type -> name ::: Name -> sql (fn ts ns => query_of [] [name = a] -> sql_exp ts ns (option a))

con sql_windowed :: {{Type}} -> Type -> Type
val sql_rank : tables ::: {{Type}} -> sql_windowed tables int
val sql_window_count : tables ::: {{Type}} -> sql_windowed tables int
val sql_window_aggregate : a ::: Type -> b ::: Type -> tables ::: {{Type}}
                           -> sql_operator a b -> sql_exp tables [] a -> sql_windowed tables b
val sql_no_partition : tables ::: {{Type}} -> sql_windowed tables unit
val sql_partition : a ::: Type -> tables ::: {{Type}} -> sql_exp tables [] a -> sql_windowed tables unit
val sql_window_function : a ::: Type
                          -> sql (fn ts ns => sql_windowed ts a -> sql_windowed ts unit -> sql_order ts ns -> sql_exp ts ns a)

val query : state ::: Type -> sql (fn ts ns => [ts ~ ns] =>
    query_of ts ns -> ($(ns ++ map (fn columns => $columns) ts) -> state -> state) -> state -> transaction state)

type sql_policy
val sendClient : sql (fn ts ns => query_of ts ns -> sql_policy)

type dml
val dml : dml -> transaction unit
val insert : columns ::: {Type} -> keys ::: {{Unit}} -> sql_table columns keys -> $(map (sql_exp [] []) columns) -> dml
val update : same ::: {Type} -> keys ::: {{Unit}} -> new :: {Type} -> [new ~ same] =>
    $(map (sql_exp [T = new ++ same] []) new) -> sql_table (new ++ same) keys -> sql_exp [T = new ++ same] [] bool -> dml
val delete : columns ::: {Type} -> keys ::: {{Unit}} -> sql_table columns keys -> sql_exp [T = columns] [] bool -> dml

(* CSS. *)

type url
val bless : string -> url
type css_class
val null : css_class
val classes : css_class -> css_class -> css_class
type css_style
type css_property
val noStyle : css_style
val oneProperty : css_style -> css_property -> css_style
val property : string -> css_property
val value : css_property -> string -> css_property
val atom : string -> string
val css_url : url -> string

(* XML, in a context, using some fields of a form and binding others. *)

con xml :: {Unit} -> {Type} -> {Type} -> Type
con tag :: {Type} -> {Unit} -> {Unit} -> {Type} -> {Type} -> Type

val cdata : context ::: {Unit} -> used ::: {Type} -> string -> xml context used []
val join : context ::: {Unit} -> used ::: {Type} -> first ::: {Type} -> second ::: {Type}
           -> [used ~ first] => [first ~ second] =>
    xml context used first -> xml context (used ++ first) second -> xml context used (first ++ second)
val tag : given ::: {Type} -> absent ::: {Type} -> outside ::: {Unit} -> inside ::: {Unit}
          -> uses ::: {Type} -> used ::: {Type} -> binds ::: {Type} -> bound ::: {Type}
          -> [given ~ absent] => [uses ~ used] => [binds ~ bound] =>
    css_class -> option (signal css_class) -> css_style -> option (signal css_style) -> $given
    -> tag (given ++ absent) outside inside uses binds -> xml inside used bound -> xml outside (uses ++ used) (binds ++ bound)

con body = [Body]
con form = [Body, Form]
type page = xml [Html] [] []
type xbody = xml body [] []
type xtr = xml [Tr] [] []

type data_attr
type data_kind
val data_kind : data_kind
val aria_kind : data_kind
val data_attr : data_kind -> string -> string -> data_attr
val data_attrs : data_attr -> data_attr -> data_attr

con element = fn (outside :: {Unit}) (inside :: {Unit}) (attributes :: {Type}) => unit -> tag attributes outside inside [] []
con flow = fn (attributes :: {Type}) => more ::: {Unit} -> [body ~ more] => element (body ++ more) (body ++ more) attributes
val head : element [Html] [Head] []
val title : element [Head] [] []
val body : element [Html] body []
val p : flow [Data = data_attr, Hidden = bool]
val div : flow []
val ul : flow []
val li : flow []
val a : flow [Link = transaction page, Href = url]
val img : flow [Src = url, Alt = string, Width = int]
val tabl : element body [Table] []
val tr : element [Table] [Tr] []
val th : element [Tr] body []
val td : element [Tr] body []

con input = fn (a :: Type) (inside :: {Unit}) => name :: Name -> unit -> tag [] form inside [] [name = a]
val form : bound ::: {Type} -> option string -> option css_class -> xml form [] bound -> xbody
val textbox : input string []
val password : input string []
val checkbox : input bool []
val select : input string [Select]
val option : element [Select] [] [Value = string]
val submit : used ::: {Type} -> unit -> tag [Action = $used -> transaction page] form form used []
val subform : used ::: {Type} -> bound ::: {Type} -> name :: Name -> xml form [] bound -> xml form used [name = $bound]
val subforms : used ::: {Type} -> bound ::: {Type} -> name :: Name
               -> xml [Entries] bound [] -> xml form used [name = list $bound]
val entry : bound ::: {Type} -> xml form [] bound -> xml [Entries] bound []
