(* A queue behind a sealed signature, and a client that cannot see its two lists. *)

signature QUEUE = sig
  type 'a queue
  val empty : 'a queue
  val push : 'a * 'a queue -> 'a queue
  val pop : 'a queue -> ('a * 'a queue) option
end

structure Queue :> QUEUE = struct
  type 'a queue = 'a list * 'a list
  val empty = ([], [])
  fun push (x, (front, back)) = (front, x :: back)
  fun turn (front, back) = (front @ rev back, [])
  fun pop ([], []) = NONE
    | pop (x :: front, back) = SOME (x, (front, back))
    | pop queue = pop (turn queue)
end

functor Search (Graph : sig
                  eqtype node
                  val edges : node -> node list
                end) = struct
  fun member (x, xs) = List.exists (fn y => x = y) xs

  (* The nodes that can be reached from `start`, nearest first. *)
  fun reachable start =
    let
      fun visit (seen, queue) =
        case Queue.pop queue of
          NONE => rev seen
        | SOME (node, rest) =>
            if member (node, seen) then visit (seen, rest)
            else visit (node :: seen, foldl Queue.push rest (Graph.edges node))
    in
      visit ([], Queue.push (start, Queue.empty))
    end
end

structure Clock = Search (type node = int
                          fun edges hour = [(hour + 3) mod 12, 2 * hour mod 12])

val () = print (String.concatWith " " (map Int.toString (Clock.reachable 1)) ^ "\n")
