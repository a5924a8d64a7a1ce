;;; emacs.el --- Works on the open file through Eglot  -*- lexical-binding: t -*-

;;; Commentary:

;; `editors.rs' starts this.  It completes the last name, and saves the file.

;;; Code:

(require 'cl-lib)
(require 'eglot)
(require 'flymake)

(defun util-test-await (what is-done)
  "Wait for WHAT, until the function IS-DONE gives non-nil."
  (with-timeout (60 (error "No %s" what))
    (while (not (funcall is-done))
      (accept-process-output nil 0.05))))

(defun util-test-reports ()
  "The text of the diagnostics that the buffer has."
  (flymake-start)
  (mapconcat #'flymake-diagnostic-text (flymake-diagnostics) "\n"))

;; Eglot connects at the end of a command, and describes only what is in a window.
(switch-to-buffer (current-buffer))
(run-hooks 'post-command-hook)
(util-test-await "diagnostic"
                 (lambda () (string-match-p "`twi` is not defined" (util-test-reports))))

(goto-char (point-max))
(completion-at-point)
(insert " 1\n")
(save-buffer)

(search-backward "twice")
(let (shown)
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
  (util-test-await "hover" (lambda () shown))
  (cl-assert (string-prefix-p "twice :: Num a => a -> a\n\na*b*c" shown) t))

(search-backward "a*b")
(cl-assert (nth 4 (syntax-ppss)) nil "A comment is not known as one")

;;; emacs.el ends here
