{{
function decode(text) { return text.includes('\\') ? JSON.parse(text) : text.slice(1, -1); }
}}

document = gap @datum

datum = @(text / numeral / object / list / "true" { return true; } / "false" { return false; } / "null" { return null; }) gap

object = "{" gap fields:(@text gap ":" gap @datum)|.., "," gap| "}" {
  const object = {};
  for (const field of fields) object[field[0]] = field[1];
  return object;
}

list = "[" gap @datum|.., "," gap| "]"
text = quoted:$('"' ([^"\\]+ / "\\" .)* '"') { return decode(quoted); }
numeral = digits:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)?) { return +digits; }
gap = [ \t\r\n]*
