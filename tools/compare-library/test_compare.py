"""Plants one slip at a time in a true description of a small library. SIGNET names the program."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

REAL = """
signature KEY = sig type key val hash : key -> int end
signature BAG = sig structure Key : KEY type bag val add : Key.key * bag -> bag end
functor BagFn (K : KEY) :> BAG where type Key.key = K.key = struct
  structure Key = K type bag = K.key list val add = op ::
end
functor BoxFn (K : KEY) = struct datatype 'a box = Box of 'a * K.key end
local
  structure Hidden = struct datatype mode = Fast | Safe end
in
  structure Reader = struct open Hidden exception Stop fun swap (a, b) = (b, a) val size = 1 end
  structure Writer : sig type mode type count end = struct open Hidden type count = int end
end
structure Ints = BagFn (struct type key = int fun hash n = n end)
structure Others = BagFn (Ints.Key)
structure Numbers = Ints
structure Ticket : sig type t end = struct datatype t = T end
"""

OURS = """(* A small library. *)
signature KEY = sig type key val hash : key -> int end
signature BAG = sig
    type bag
    structure Key : KEY
    val add : Key.key * bag -> bag
  end
functor BagFn (X : KEY) : BAG where type Key.key = X.key
functor BoxFn (Y : KEY) : sig datatype 'a box = Box of 'a * Y.key end
structure Reader : sig
    exception Stop
    datatype mode = Safe | Fast
    val size : int
    val swap : 'a * 'b -> 'b * 'a
  end
structure Writer : sig type mode = Reader.mode type count = int end
structure Ints : BAG where type Key.key = int
structure Others : BAG where type Key.key = int
structure Numbers = Ints
eqtype Ticket't
structure Ticket : sig type t = Ticket't end
"""

SLIPS = [
    ("val size : int", "val size : word", "the real Reader does not match"),
    ("val size : int", "", "val Reader.size is left out"),
    ("'a * 'b -> 'b * 'a", "'a * 'a -> 'a * 'a", "val Reader.swap is more general"),
    ("'a * 'b -> 'b * 'a", "''a * 'b -> 'b * ''a", "val Reader.swap is more general"),
    ("exception Stop", "val Stop : exn", "exception Reader.Stop is specified with `val`"),
    ("datatype mode = Safe | Fast", "eqtype mode", "datatype Reader.mode is specified with `type`"),
    ("type count = int", "eqtype count", "type Writer.count is `int`"),
    ("type mode = Reader.mode", "eqtype mode", "type Writer.mode is `Reader.mode`"),
    ("eqtype Ticket't", "type Ticket't", "type Ticket.t admits equality"),
    (" where type Key.key = X.key", "", "type BagFn.Key.key is `Arg'.key`"),
    ("(X : KEY)", "(X : sig include KEY val zero : key end)", "functor BagFn asks more"),
    ("(X : KEY)", "(X : sig type key end)", "the real BagFn does not match"),
    ("    type bag", "    eqtype bag", "signature BAG says more"),
    ("    val add : Key.key * bag -> bag\n", "", "signature BAG says less"),
    ("Numbers = Ints", "Numbers = Others", "type Numbers.bag is `Ints.bag`"),
    ("Numbers = Ints", "Numbers : BAG where type Key.key = int", "type Numbers.bag is `Ints.bag`"),
    ("structure Numbers = Ints\n", "", "structure Numbers is left out"),
    ("structure Numbers", "structure Figures", "structure Figures is not in the real library"),
]


def compare(ours: str, listed: str = "", real: str = REAL) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in [("real.sml", real), ("ours.sig", ours), ("differences.txt", listed)]:
            Path(folder, name).write_text(text)
        tool = [sys.executable, str(Path(__file__).with_name("compare.py")), "--signet", os.environ["SIGNET"]]
        command = [*tool, f"{folder}/real.sml", folder, "--", "--dialect", "smlnj"]
        return subprocess.run(command, capture_output=True, text=True, check=False)


class Compare(unittest.TestCase):
    def test_a_true_description_passes(self) -> None:
        run = compare(OURS)
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)

    def test_each_slip_is_found(self) -> None:
        for right, wrong, report in SLIPS:
            with self.subTest(report):
                run = compare(OURS.replace(right, wrong))
                self.assertIn(report, run.stdout, run.stderr)
                self.assertEqual(run.returncode, 1)

    def test_a_listed_difference_must_be_there(self) -> None:
        listed = "# Why.\nval Reader.size is left out\n"
        self.assertEqual(compare(OURS.replace("val size : int", ""), listed).returncode, 0)
        self.assertIn("listed, but not found", compare(OURS, listed).stdout)

    def test_a_broken_real_library_is_no_verdict(self) -> None:
        self.assertEqual(compare(OURS, real="val x : int = true").returncode, 2)
