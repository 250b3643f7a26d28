(* Paths in the syntax of Unix, where the only volume is the empty string. *)
structure OS = struct
  structure Path : OS_PATH = struct
    exception Path = OS.Path.Path
    exception InvalidArc = OS.Path.InvalidArc

    val currentArc = "."
    val parentArc = ".."

    fun isSlash (c : char) : bool = c = #"/"
    fun arc (name : string) : string =
      if CharVector.exists (fn c => isSlash c orelse c = #"\000") name then raise InvalidArc else name

    val isAbsolute : string -> bool = String.isPrefix "/"
    val isRelative : string -> bool = not o isAbsolute
    fun isRoot (path : string) : bool = path = "/"
    fun getVolume (_ : string) : string = ""
    fun validVolume {isAbs = _ : bool, vol : string} : bool = vol = ""
    fun fromUnixPath (path : string) : string = path
    val toUnixPath = fromUnixPath

    fun arcsOf (path : string) : string list =
      if path = "" then [] else List.drop (String.fields isSlash path, if isAbsolute path then 1 else 0)
    fun join (isAbs : bool, arcs : string list) : string = (if isAbs then "/" else "") ^ String.concatWith "/" arcs

    fun fromString (path : string) = {isAbs = isAbsolute path, vol = "", arcs = arcsOf path}
    fun toString {isAbs = false, arcs = "" :: _, vol = _} = raise Path
      | toString {isAbs, vol, arcs} = if vol = "" then join (isAbs, map arc arcs) else raise Path

    fun concat (path : string, rest : string) : string =
      if isAbsolute rest then raise Path
      else if path = "" orelse String.isSuffix "/" path then path ^ rest
      else if rest = "" then path
      else path ^ "/" ^ rest

    fun splitDirFile (path : string) =
      let val (front, file) = Substring.splitr (not o isSlash) (Substring.full path)
      in
        {dir = Substring.string (Substring.trimr (if Substring.size front = 1 then 0 else 1) front),
          file = Substring.string file}
      end
    fun joinDirFile {dir : string, file : string} : string =
      if dir = "" orelse isRoot dir then dir ^ arc file else dir ^ "/" ^ arc file
    val dir : string -> string = #dir o splitDirFile
    val file : string -> string = #file o splitDirFile

    fun getParent (path : string) : string =
      case splitDirFile path of
        {dir = "/", file = ""} => if isRoot path then path else path ^ parentArc
      | {file = "", ...} => path ^ parentArc
      | {file = ".", ...} => path ^ "."
      | {file = "..", ...} => path ^ "/.."
      | {dir = "", ...} => currentArc
      | {dir, ...} => dir

    fun splitBaseExt (path : string) =
      let
        val (front, ext) = Substring.splitr (fn c => c <> #".") (Substring.full (file path))
      in
        if Substring.size front < 2 orelse Substring.isEmpty ext then {base = path, ext = NONE}
        else {base = String.substring (path, 0, size path - Substring.size ext - 1), ext = SOME (Substring.string ext)}
      end
    fun joinBaseExt {base : string, ext : string option} : string =
      case getOpt (ext, "") of "" => base | ext => base ^ "." ^ ext
    val base : string -> string = #base o splitBaseExt
    val ext : string -> string option = #ext o splitBaseExt

    (* The arcs of a path, without those that lead nowhere. *)
    fun essentialArcs (path : string) : string list =
      let
        fun step ("", outer) = outer
          | step (".", outer) = outer
          | step ("..", []) = if isAbsolute path then [] else [parentArc]
          | step ("..", outer as last :: rest) = if last = parentArc then parentArc :: outer else rest
          | step (name, outer) = name :: outer
      in
        rev (foldl step [] (arcsOf path))
      end
    fun orCurrent (path : string) : string = if path = "" then currentArc else path
    fun mkCanonical (path : string) : string = orCurrent (join (isAbsolute path, essentialArcs path))
    fun isCanonical (path : string) : bool = path = mkCanonical path

    fun mkAbsolute {path : string, relativeTo : string} : string =
      if isRelative relativeTo then raise Path
      else if isAbsolute path then path
      else mkCanonical (concat (relativeTo, path))

    fun mkRelative {path : string, relativeTo : string} : string =
      let
        fun climb (arcs, from) = orCurrent (join (false, map (fn _ => parentArc) from @ arcs))
        fun diverge (arcs as first :: rest, from as other :: others) =
          if first = other then diverge (rest, others) else climb (arcs, from)
          | diverge ("" :: rest, []) = climb (currentArc :: "" :: rest, [])
          | diverge ends = climb ends
      in
        if isRelative relativeTo then raise Path
        else if isRelative path then path
        else diverge (if isRoot path then [] else arcsOf path, essentialArcs relativeTo)
      end
  end
end
