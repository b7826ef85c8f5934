let zero _ x = x
let next n f x = f (n f x)
let times m n f = m (n f)
let rec church k = if k = 0 then zero else next (church (k - 1))

let () =
  Printf.printf "%d\n" (times (church 200) (times (church 100) (church 100)) (fun x -> x + 1) 0)
