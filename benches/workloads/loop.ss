(import (chezscheme))

(define n (read))

(do ([i 0 (+ i 1)]
     [hash 0 (modulo (+ (* hash 31) i) 1000003)])
    ((>= i n) (printf "~a\n" hash)))
