(* $/reactive-lib.cm; $(SML_LIB)/smlnj-lib/Reactive/reactive-lib.mlb; mentions util. *)
signature REACTIVE = sig
    type signal = Atom.atom
    type config
    val andConfig : config * config -> config
    val orConfig : config * config -> config
    val negConfig : signal -> config
    val posConfig : signal -> config
    type in_signal
    val getInSignal : in_signal -> bool
    val inputSignal : in_signal -> signal
    val setInSignal : in_signal * bool -> unit
    type out_signal
    val getOutSignal : out_signal -> bool
    val outputSignal : out_signal -> signal
    type machine
    val inputsOf : machine -> in_signal list
    val outputsOf : machine -> out_signal list
    val reset : machine -> unit
    val run : machine -> bool
    type instruction
    val nothing : instruction
    val stop : instruction
    val suspend : instruction
    val close : instruction -> instruction
    val loop : instruction -> instruction
    val & : instruction * instruction -> instruction
    val || : instruction * instruction -> instruction
    val action : (machine -> unit) -> instruction
    val await : config -> instruction
    val emit : signal -> instruction
    val exec : (machine -> {done : unit -> bool, stop : unit -> unit}) -> instruction
    val ifThenElse : (machine -> bool) * instruction * instruction -> instruction
    val rebind : signal * signal * instruction -> instruction
    val repeat : int * instruction -> instruction
    val signal : signal * instruction -> instruction
    val trap : config * instruction -> instruction
    val trapWith : config * instruction * instruction -> instruction
    val when : config * instruction * instruction -> instruction
    val machine : {body : instruction, inputs : signal list, outputs : signal list} -> machine
  end
structure Reactive : REACTIVE
