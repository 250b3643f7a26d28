(* expect: accept *)
(* A structure too large to be copied when it is opened shadows, is shadowed and is exported like any other. *)
val v0 = "before"
structure Large = struct
    val v0 = 0 val v1 = 1 val v2 = 2 val v3 = 3 val v4 = 4 val v5 = 5 val v6 = 6 val v7 = 7 val v8 = 8 val v9 = 9
    val v10 = 10 val v11 = 11 val v12 = 12 val v13 = 13 val v14 = 14 val v15 = 15 val v16 = 16 val v17 = 17 val v18 = 18 val v19 = 19
    val v20 = 20 val v21 = 21 val v22 = 22 val v23 = 23 val v24 = 24 val v25 = 25 val v26 = 26 val v27 = 27 val v28 = 28 val v29 = 29
    val v30 = 30 val v31 = 31 val v32 = 32 val v33 = 33 val v34 = 34 val v35 = 35 val v36 = 36 val v37 = 37 val v38 = 38 val v39 = 39
    val v40 = 40 val v41 = 41 val v42 = 42 val v43 = 43 val v44 = 44 val v45 = 45 val v46 = 46 val v47 = 47 val v48 = 48 val v49 = 49
    val v50 = 50 val v51 = 51 val v52 = 52 val v53 = 53 val v54 = 54 val v55 = 55 val v56 = 56 val v57 = 57 val v58 = 58 val v59 = 59
    val v60 = 60 val v61 = 61 val v62 = 62 val v63 = 63 val v64 = 64 val v65 = 65 val v66 = 66 val v67 = 67 val v68 = 68 val v69 = 69
    val _ = mkShow (fn () => "unit")
end
structure User = struct
    val v1 = "before"
    open Large
    val v2 = "after"
    val seen : int * int * string = (v0, v1, v2)
    open Large
    val v3 = "after"
end
val outside : string = v0
val exported : int * int * string = (User.v1, User.v2, User.v3)
structure Sealed : sig val v4 : int val v5 : string end = struct val v4 = "before" open Large val v5 = show () end
