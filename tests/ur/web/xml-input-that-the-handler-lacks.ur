(* expect: reject *)
(* fixed: <textbox{#Title}/> *)
fun save (r : {Title : string}) : transaction page = return <xml/>
val editor : xbody = <xml><form>
  <textbox{#Titel}/> (* ERROR *)
  <submit action={save}/>
</form></xml>
(* gives: E0705 at 5:12 *)
