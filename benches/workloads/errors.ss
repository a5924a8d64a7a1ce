(import (chezscheme))

;; An error leaves by a continuation. With `raise` and a handler, a round takes many times as long.
(define (check i throw)
  (if (zero? (modulo i 3)) (throw "a multiple of three") (modulo i 10)))

(define (score i)
  (call/1cc (lambda (leave) (check i (lambda (reason) (leave 100))))))

(define n (read))

(do ([i 0 (+ i 1)]
     [total 0 (+ total (score i))])
    ((>= i n) (printf "~a\n" total)))
