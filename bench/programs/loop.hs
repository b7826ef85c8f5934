{-# LANGUAGE Strict #-}
loop :: Integer -> Integer -> Integer
loop n total = if n == 0 then total else loop (n - 1) (total + n)

main :: IO ()
main = print (loop 5000000 0)
