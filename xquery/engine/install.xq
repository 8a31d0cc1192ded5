(: Gives the address of the library's folder on the server. Given the modules, it first writes them there. :)
declare variable $request as xs:string external;

let $asked := parse-json($request)
let $copies := db:option('repopath') || '/' || $asked?name || '/'
return
  if (empty($asked?modules)) then
    (: The marker in an archive that was moved has the old address. :)
    head(
      for $copy in if (file:exists($copies)) then file:children($copies) else ()
      where file:is-file($copy || 'ready')
      return file:path-to-native($copy)[. = file:read-text($copy || 'ready')]
    )
  else
    (: BaseX can't replace a file in one step, so commands that install at once each write a copy, its marker last. :)
    let $copy := $copies || substring(random:uuid(), 1, 8) || '/'
    let $home := (file:create-dir($copy), file:path-to-native($copy))
    (: BaseX can't follow a relative import from a path with a space and an accent in it. :)
    let $import := "' at '" || $home => replace('&amp;', '&amp;amp;') => replace("'", "''")
    return (
      for $name in map:keys($asked?modules)
      return file:write-text($home || $name, string-join(tokenize($asked?modules($name), "' at '(\.\./|engine/)?"), $import)),
      file:write-text($home || 'ready', $home),
      $home
    )
