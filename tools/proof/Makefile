# Checks the proof, and builds signet-proved from it. Needs Coq 8.16 and OCaml 4.13, or later ones.

# Each file imports only earlier ones.
THEORIES := Statement Types Conversion Typing Values Safety Table Equality Kinding Checker \
            TableProofs EqualityProofs CheckerProofs Soundness Examples
DRIVER := sexp.mli sexp.ml reader.mli reader.ml main.mli main.ml

COQC := coqc -q -w +default -Q . Signet
# Every warning is an error, but for the one against `_` in a match.
OCAML_WARNINGS := -w +a-4 -warn-error +a -strict-sequence
UNPROVED := Admitted|admit|Axioms?|Parameters?|Conjectures?|Unset|bypass_check|Extract (Inlined )?(Constant|Inductive)

.DELETE_ON_ERROR:
.PHONY: clean

signet-proved: build/assumptions.txt build/checker.cmx $(DRIVER:%=driver/%)
	cp $(DRIVER:%=driver/%) build
	cd build && ocamlopt $(OCAML_WARNINGS) -I +unix unix.cmxa checker.cmx $(DRIVER) -o ../$@

build/proved: $(THEORIES:%=theories/%.v) Makefile
	rm -rf build && mkdir build
	cp $(THEORIES:%=theories/%.v) build
	cd build && for name in $(THEORIES); do echo "coqc $$name.v"; $(COQC) $$name.v || exit 1; done
	touch $@

# The gate: nothing is assumed, by the theorem or anywhere else, and extraction replaces nothing.
build/assumptions.txt: build/proved theories/Gate.v theories/Extract.v
	! grep -nwE '$(UNPROVED)' theories/*.v
	cp theories/Gate.v build
	cd build && $(COQC) Gate.v > assumptions.txt
	printf 'Closed under the global context\n%.0s' theorem examples | diff - $@

build/checker.cmx: build/proved theories/Extract.v
	cp theories/Extract.v build
	cd build && $(COQC) Extract.v && ocamlopt -w -a -inline 100 -c checker.mli checker.ml

clean:
	rm -rf build signet-proved
