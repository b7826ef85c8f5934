type tree = Leaf | Node of tree * int * tree

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, y, right) ->
      if x < y then Node (insert x left, y, right)
      else if x > y then Node (left, y, insert x right)
      else Node (left, y, right)

let rec build n seed tree =
  if n = 0 then tree else build (n - 1) (seed * 16807 mod 2147483647) (insert (seed mod 10007) tree)

let rec total = function Leaf -> 0 | Node (left, y, right) -> total left + y + total right
let () = Printf.printf "%d\n" (total (build 50000 1 Leaf))
