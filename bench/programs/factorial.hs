factorial :: Integer -> Integer
factorial n = if n == 0 then 1 else n * factorial (n - 1)

main :: IO ()
main = print (factorial 8000 `rem` 1000000007)
