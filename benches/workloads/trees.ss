(import (chezscheme))

(define-record-type node (fields left label right))

(define (grow label depth)
  (and (not (zero? depth))
       (make-node (grow (* 2 label) (- depth 1)) label (grow (+ (* 2 label) 1) (- depth 1)))))

(define (total tree)
  (if tree (+ (total (node-left tree)) (node-label tree) (total (node-right tree))) 0))

(define (forest count depth sum)
  (if (zero? count) sum (forest (- count 1) depth (+ sum (total (grow count depth))))))

(define (forests count depth sum)
  (if (< depth 4) sum (forests (* count 16) (- depth 4) (forest count depth sum))))

(let* ([count (read)]
       [old (grow 1 16)]
       [sum (forests count 16 0)])
  (printf "~a\n" (+ sum (total old))))
