let rec random n seed = if n = 0 then [] else seed :: random (n - 1) (seed * 16807 mod 2147483647)

let rec split = function
  | [] -> ([], [])
  | x :: rest -> let a, b = split rest in (x :: b, a)

let rec merge (xs : int list) ys =
  match (xs, ys) with
  | [], _ -> ys
  | _, [] -> xs
  | x :: xt, y :: yt -> if x <= y then x :: merge xt ys else y :: merge xs yt

let rec msort = function
  | ([] | [ _ ]) as xs -> xs
  | xs -> let a, b = split xs in merge (msort a) (msort b)

let rec checksum xs sum =
  match xs with [] -> sum | x :: rest -> checksum rest ((sum * 31 + x) mod 1000003)

let () = Printf.printf "%d\n" (checksum (msort (random 30000 1)) 0)
