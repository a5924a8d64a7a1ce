(import (chezscheme))

;; A procedure that gives the next item that `produce` yields, and #f when there are no more.
(define (generator produce)
  (define consumer #f)
  (define (yield item)
    (call/cc (lambda (resume) (set! producer resume) (consumer item))))
  (define producer
    (lambda (ignored) (produce yield) (consumer #f)))
  (lambda ()
    (call/cc (lambda (answer) (set! consumer answer) (producer #f)))))

(define (residues n)
  (generator
    (lambda (yield)
      (do ([i 0 (+ i 1)]) ((>= i n))
        (yield (modulo (* i i) 7))))))

(define next (residues (read)))

(let sum ([total 0])
  (let ([item (next)])
    (if item (sum (+ total item)) (printf "~a\n" total))))
