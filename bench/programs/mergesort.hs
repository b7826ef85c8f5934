{-# LANGUAGE Strict #-}
random :: Integer -> Integer -> [Integer]
random n seed = if n == 0 then [] else seed : random (n - 1) (seed * 16807 `rem` 2147483647)

split :: [a] -> ([a], [a])
split [] = ([], [])
split (x : rest) = let (a, b) = split rest in (x : b, a)

merge :: [Integer] -> [Integer] -> [Integer]
merge [] ys = ys
merge xs [] = xs
merge xs@(x : xt) ys@(y : yt) = if x <= y then x : merge xt ys else y : merge xs yt

msort :: [Integer] -> [Integer]
msort xs@(_ : _ : _) = let (a, b) = split xs in merge (msort a) (msort b)
msort xs = xs

checksum :: [Integer] -> Integer -> Integer
checksum [] total = total
checksum (x : rest) total = checksum rest ((total * 31 + x) `rem` 1000003)

main :: IO ()
main = print (checksum (msort (random 30000 1)) 0)
