(import (chezscheme))

(define (prime? candidate)
  (let try ([divisor 2])
    (cond [(> (* divisor divisor) candidate) #t]
          [(zero? (modulo candidate divisor)) #f]
          [else (try (+ divisor 1))])))

(define n (read))

(do ([candidate 2 (+ candidate 1)]
     [count 0 (if (prime? candidate) (+ count 1) count)])
    ((>= candidate n) (printf "~a\n" count)))
