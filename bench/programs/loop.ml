let rec loop n total = if n = 0 then total else loop (n - 1) (total + n)
let () = Printf.printf "%d\n" (loop 5000000 0)
