(import (chezscheme))

(define n (read))
(define out (standard-output-port (buffer-mode block) (native-transcoder)))

(do ([i 0 (+ i 1)])
    ((>= i n) (flush-output-port out))
  (display i out)
  (newline out))
