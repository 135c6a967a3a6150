; The three steps of `fixed.rs`, in units of the last place. The caller defines l, GAP, BIAS, MARGIN,
; and LOSS, which bounds what a product lacks.

; Steps 1 and 2. A coordinate x is on the boundary, which is not zero, or at least 1/2n from it.
(declare-const x Real)
(declare-const product Real)
(declare-const boundary Real)
(define-fun rounds-exactly () Bool
  (let ((size (ite (< x 0) (- x) x))
        (computed (ite (< x 0) (- (- product) 1) (+ product BIAS))))
    (=> (and (< (- size LOSS) product size)
             ; Both are whole units.
             (or (>= computed boundary) (<= computed (- boundary 1)))
             (or (= x boundary) (> (* 2 (- x boundary)) GAP) (> (* 2 (- boundary x)) GAP)))
        (and (= (>= computed boundary) (>= x boundary)) (<= (- 1) (- computed x) BIAS)))))

; The model of `nearest::steps`. `one` is 1 in these units, and a step i + j·w is written i + 10·j.
(define-fun steps ((one Real) (a Real) (b Real)) Real
  (let ((s (ite (< a 0) (- 1.0) 1.0)) (a (ite (< a 0) a (- (- a) 1))) (b (ite (< a 0) b (- (- b) 1))))
  (let ((first (+ (* 2 a) b MARGIN one)) (second (+ a (* 2 l b) (* 2 MARGIN) (* l one))))
    (ite (< second first) (ite (< second 0) (* 10 s) 0.0) (ite (< first 0) s 0.0)))))

; Step 3, for any number of words. Rounding leaves (a, b), and the code holds them with an error.
(declare-const one Real)
(declare-const a Real) (declare-const b Real)
(declare-const held-a Real) (declare-const held-b Real)
(define-fun multiple ((x Real)) Bool (or (= x 0) (> x GAP) (< x (- GAP))))
(define-fun steps-to-nearest () Bool
  (let ((s (ite (< a 0) (- 1.0) 1.0)) (size (ite (< a 0) (- a) a)) (along (ite (< a 0) (- b) b)))
  ; What each step adds to the norm.
  (let ((first (- one (* 2 size) along)) (second (- (* l one) size (* 2 l along))))
    (=> (and (> one (* 2 GAP))
             (<= (- one) (* 2 a)) (< (* 2 a) one) (<= (- one) (* 2 b)) (< (* 2 b) one)
             (<= (- 1) (- held-a a) BIAS) (<= (- 1) (- held-b b) BIAS)
             (multiple a) (multiple b) (multiple first) (multiple second) (multiple (- second first)))
        (= (steps one held-a held-b)
           (ite (or (= a 0) (<= along 0) (and (>= first 0) (>= second 0))) 0.0 (ite (<= first second) s (* 10 s))))))))
