let rec safe q distance = function
  | [] -> true
  | c :: cs -> q <> c && q <> c + distance && q <> c - distance && safe q (distance + 1) cs

let rec place n rows board = if rows = 0 then 1 else columns n rows board n

and columns n rows board q =
  if q = 0 then 0
  else if safe q 1 board then place n (rows - 1) (q :: board) + columns n rows board (q - 1)
  else columns n rows board (q - 1)

let () = Printf.printf "%d\n" (place 10 10 [])
