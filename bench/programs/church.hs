{-# LANGUAGE Strict #-}
type Church a = (a -> a) -> a -> a

church :: Integer -> Church a
church k = if k == 0 then \_ x -> x else next (church (k - 1))
  where next n f x = f (n f x)

times :: Church a -> Church a -> Church a
times m n f = m (n f)

main :: IO ()
main = print (times (church 200) (times (church 100) (church 100)) (+ 1) (0 :: Integer))
