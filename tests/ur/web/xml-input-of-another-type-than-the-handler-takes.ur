(* expect: reject *)
(* says: the input `Age` gives `string` *)
fun save (r : {Age : int}) : transaction page = return <xml/>
val editor : xbody = <xml><form>
  <textbox{#Age}/> (* ERROR *)
  <submit action={save}/>
</form></xml>
(* gives: E0704 at 5:12 *)
