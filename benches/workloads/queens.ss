(import (chezscheme))

(define (safe? column distance placed)
  (or (null? placed)
      (and (not (= (car placed) column))
           (not (= (abs (- (car placed) column)) distance))
           (safe? column (+ distance 1) (cdr placed)))))

(define (place n rows placed)
  (if (zero? rows)
      1
      (do ([column 1 (+ column 1)]
           [count 0 (if (safe? column 1 placed)
                        (+ count (place n (- rows 1) (cons column placed)))
                        count)])
          ((> column n) count))))

(define n (read))

(printf "~a\n" (place n n '()))
