(* expect: accept *)
(* Each form of the XML grammar expands to a well-typed call. *)
style wide
style nav_bar
fun save (r : {Owner : {Name : string}, Pets : list {Name : string}}) : transaction page = return <xml/>
fun main (look : signal css_class) : xbody = <xml>
  <!-- one comment --> (* and another *) (parentheses) &lt; &#233; &eacute;
  <p class="wide nav-bar" style="color: red; background: url('a.png') left;" data-x="1" aria-label={"y"} hidden/>
  <p class={CLASS "wide"} dynClass={look} style={STYLE "margin: 0"}></p>
  <a href="/"><img src={bless "/a.png"} width=3/></a>
  <form id="f" class="wide">
    <subform{#Owner}><textbox{#Name}/></subform>
    <subforms{#Pets}><entry><textbox{#Name}/></entry></subforms>
    <submit action={save}/>
  </form>
</xml>
