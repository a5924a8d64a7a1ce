(import (chezscheme))

(define (evaluate function scope expr)
  (record-case expr
    [(number) (n) n]
    [(variable) (index) (list-ref scope index)]
    [(add) (a b) (+ (evaluate function scope a) (evaluate function scope b))]
    [(subtract) (a b) (- (evaluate function scope a) (evaluate function scope b))]
    [(if-less) (a b yes no)
     (if (< (evaluate function scope a) (evaluate function scope b))
         (evaluate function scope yes)
         (evaluate function scope no))]
    [(let) (value body) (evaluate function (cons (evaluate function scope value) scope) body)]
    [(call) (argument) (evaluate function (list (evaluate function scope argument)) function)]))

(define fib
  '(if-less (variable 0) (number 2)
     (variable 0)
     (let (call (subtract (variable 0) (number 1)))
       (add (variable 0) (call (subtract (variable 1) (number 2)))))))

(printf "~a\n" (evaluate fib (list (read)) fib))
