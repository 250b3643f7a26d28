(* expect: accept *)
(* Each form of the SQL grammar expands to a well-typed call. *)
table shop : {Id : int, Town : string, Boss : option int} PRIMARY KEY (Id, Town),
  CONSTRAINT One UNIQUE Id,
  CONSTRAINT Two UNIQUE (Town, Boss),
  CONSTRAINT Own FOREIGN KEY (Id, Town) REFERENCES shop(Id, Town) ON UPDATE SET NULL ON DELETE RESTRICT,
  {{one_constraint [#Sane] (check (SQL Id <> 0))}}
table sale : [Shop = int, Amount = int] CONSTRAINT At FOREIGN KEY Shop REFERENCES shop(Id) ON DELETE NO ACTION
view totals = SELECT sale.Shop AS Shop, SUM(sale.Amount) AS Total FROM sale GROUP BY sale.Shop
ensure_index sale : {Shop = equality}
task initialize = fn () => dml (DELETE FROM {{sale}} WHERE NOT (T.Amount >= 0) OR Shop < 0 AND FALSE)
policy sendClient (SELECT DISTINCT totals.* FROM totals)

con first = #1
con second = #2
val operators : query_of [] [first = bool, second = int, Near = float] =
    (SELECT lower(shop.Town) LIKE 'a%' AND shop.Id + 1 * 2 <= - shop.Id % 3,
            IF shop.Boss IS NULL THEN 0 ELSE COALESCE(shop.Boss, 1),
            (shop.Town <-> 'b') AS Near
     FROM shop WHERE similarity(shop.Town, "c") > (shop.Town <-> 'd') AND CURRENT_TIMESTAMP = CURRENT_TIMESTAMP)
val joins : query_of [A = [Id = option int], B = [Amount = option int]] [] =
    (SELECT A.Id, B.Amount
     FROM (shop AS A CROSS JOIN totals) FULL OUTER JOIN {{sale}} AS B ON A.Id = B.Shop,
          sale LEFT JOIN shop ON TRUE RIGHT JOIN shop AS C ON TRUE INNER JOIN sale AS D ON TRUE)
val windows : query_of [] [Place = int, All = int, Top = option int] =
    (SELECT RANK() OVER (PARTITION BY sale.Shop ORDER BY sale.Amount DESC) AS Place,
            COUNT( * ) OVER (ORDER BY sale.Shop) AS All, MAX(sale.Amount) OVER (PARTITION BY sale.Shop) AS Top
     FROM sale ORDER BY Place ASC, RANDOM() LIMIT ALL OFFSET {1 + 1})
val rows = (SELECT1 SELECT sale.Shop FROM sale)
val sets = ({{{rows}}} UNION ALL SELECT sale.Shop FROM sale EXCEPT {{{rows}}} INTERSECT {{{rows}}} LIMIT 3)
val nested = (SELECT Q.N FROM ({{(SELECT COUNT(shop.Boss) AS N FROM shop)}}) AS Q
              WHERE (SELECT sale.Shop AS S FROM sale) = {[Some 1]})
fun generic [key :: Name] [rest ::: {Type}] [[key] ~ rest] (t : sql_table ([key = int] ++ rest) []) (n : int) =
    (SELECT t.{{rest}} FROM {{sql_from_table [#T] t}} WHERE t.{key} = {[n]} ORDER BY t.{key} {sql_desc})
