structure P = OS.Path
val paths = ["", "/", "a", "a/", "/a/b.c", "a//b", "../a/./b/..", "/..", ".login", "a.b.c", "a/b."]
fun each show f = line (list (show o f) paths)
val () = each (list quoted) (#arcs o P.fromString)
val () = app (each quoted) [P.mkCanonical, P.dir, P.file, P.base]
val () = each (option quoted) P.ext
val () = line (list (quoted o P.getParent) (List.take (paths, 6) @ ["..", "."]))
val () = app (try quoted)
  [fn () => P.concat ("a", "b"), fn () => P.concat ("a", "/b"), fn () => P.joinDirFile {dir = "/", file = "x"},
   fn () => P.joinDirFile {dir = "a", file = "b/c"}, fn () => P.mkAbsolute {path = "../x", relativeTo = "/a/b"},
   fn () => P.mkRelative {path = "/a/x/y", relativeTo = "/a/b/c"}, fn () => P.mkRelative {path = "/a", relativeTo = "/a"},
   fn () => P.mkRelative {path = "/a", relativeTo = "b"}, fn () => P.toString {isAbs = true, vol = "", arcs = ["a", ""]}]
