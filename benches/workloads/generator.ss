(import (chezscheme))

(define consumer #f)
(define producer (lambda (ignored) (residues 0)))

(define (yield n)
  (call/cc (lambda (resume) (set! producer resume) (consumer n))))

(define (residues i)
  (yield (modulo (* i i) 7))
  (residues (+ i 1)))

(define (next)
  (call/cc (lambda (answer) (set! consumer answer) (producer #f))))

(define n (read))

(do ([i 0 (+ i 1)]
     [total 0 (+ total (next))])
    ((>= i n) (printf "~a\n" total)))
