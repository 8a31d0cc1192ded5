(:
 : Gives the URI of the library's folder on the server, or nothing if it isn't there yet.
 : Given the modules, it first writes them there.
 : A module's location is a URI, so a path would not do for a folder such as `data [2024]`.
 :)
declare variable $request as xs:string external;

(:~ The file that marks a copy as whole. It holds the copy's URI. :)
declare variable $local:MARKER := 'ready';
declare variable $local:NAME-LENGTH := 8;

(:~ The start of an import's location. On the server, all modules lie in one folder. :)
declare variable $local:LOCATION := "' at '(\.\./|engine/)?";

(:~ The URI of a whole copy. One in an archive that was moved doesn't count: it imports the old place. :)
declare function local:find($copies as xs:string) as xs:string? {
  head(
    for $copy in if (file:exists($copies)) then file:children($copies) else ()
    let $marker := $copy || $local:MARKER
    where file:is-file($marker)
    let $home := string(file:path-to-uri($copy))
    where $home = file:read-text($marker)
    return $home
  )
};

(:~ BaseX can't follow a relative import from a path with a space and an accent in it. :)
declare function local:with-whole-locations($module as xs:string, $home as xs:string) as xs:string {
  let $quoted := $home => replace('&amp;', '&amp;amp;') => replace("'", "''")
  return string-join(tokenize($module, $local:LOCATION), "' at '" || $quoted)
};

(:~ BaseX can't replace a file in one step, so commands that install at once each write a copy. :)
declare function local:write($copies as xs:string, $modules as map(*)) as xs:string {
  let $copy := $copies || substring(random:uuid(), 1, $local:NAME-LENGTH) || '/'
  let $home := (file:create-dir($copy), string(file:path-to-uri($copy)))
  return (
    for $name in map:keys($modules)
    return file:write-text($copy || $name, local:with-whole-locations($modules($name), $home)),
    file:write-text($copy || $local:MARKER, $home),
    $home
  )
};

let $asked := parse-json($request)
let $copies := db:option('repopath') || '/' || $asked?name || '/'
return
  if (empty($asked?modules)) then local:find($copies)
  else local:write($copies, $asked?modules)
