(import (chezscheme))

(define (range low high)
  (if (> low high) '() (cons low (range (+ low 1) high))))

(define (add-round total start)
  (let* ([squares (map (lambda (x) (* x x)) (range start (+ start 999)))]
         [kept (filter (lambda (x) (= (modulo x 3) 1)) squares)])
    (+ (fold-left + total kept) (length squares))))

(define rounds (read))

(do ([start 0 (+ start 1)]
     [total 0 (add-round total start)])
    ((>= start rounds) (printf "~a\n" total)))
