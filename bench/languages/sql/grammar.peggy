{{
function chain(left, [operator, right]) { return [operator, left, right]; }
const KEYWORDS = new Set(`ALL AND AS ASC BIGINT BOOLEAN BY CASE CHAR CREATE DATE DECIMAL DEFAULT DELETE DESC
DISTINCT DROP ELSE END EXISTS FALSE FLOAT FROM FULL GROUP HAVING IF INNER INSERT INTEGER INTO IS JOIN KEY LEFT LIKE
LIMIT NOT NULL OFFSET ON OR ORDER PRIMARY RIGHT SELECT SET TABLE TEXT THEN TIMESTAMP TRUE UNIQUE UPDATE VALUES
VARCHAR WHEN WHERE`.split(/\s+/));
}}

document = gap @(@statement ";" gap)+

statement
  = SELECT q:(ALL / DISTINCT)? t:terms FROM s:source j:join* w:where? g:grouping? o:ordering? p:paging?
    { return ['select', q, t, s, j, w, g, o, p]; }
  / INSERT INTO n:name VALUES "(" gap t:terms ")" gap { return ['insert', n, t]; }
  / UPDATE n:name SET t:terms w:where? { return ['update', n, t, w]; }
  / DELETE FROM n:name w:where? { return ['delete', n, w]; }
  / CREATE TABLE n:name "(" gap c:column|1.., "," gap| ")" gap { return ['create', n, c]; }
  / DROP TABLE IF EXISTS n:name { return ['drop', n]; }

source = @name AS @name
join = @(INNER / LEFT / RIGHT / FULL) JOIN @source ON @term
where = WHERE @term
grouping = GROUP BY @terms HAVING @term
ordering = ORDER BY @term @(ASC / DESC)
paging = LIMIT @numeral OFFSET @numeral
column = name type (@PRIMARY KEY / @NOT NULL / UNIQUE / @DEFAULT NULL)?
type = BIGINT / BOOLEAN / CHAR / DATE / DECIMAL / FLOAT / INTEGER / TEXT / TIMESTAMP / VARCHAR

terms = term|1.., "," gap|
term = first:conjunction rest:(OR conjunction)* { return rest.reduce(chain, first); }
conjunction = first:negation rest:(AND negation)* { return rest.reduce(chain, first); }
negation = NOT negation / comparison
comparison = left:sum rest:((@("<=" / ">=" / "<>" / [<>=]) gap / LIKE / IS) sum)? { return rest ? chain(left, rest) : left; }
sum = first:product rest:(@[-+] gap @product)* { return rest.reduce(chain, first); }
product = first:atom rest:(@"*" gap @atom)* { return rest.reduce(chain, first); }

atom
  = first:name second:("." gap @name)? { return second ? ['.', first, second] : first; }
  / numeral
  / @$("'" [^']* "'") gap
  / "(" gap @term ")" gap
  / @CASE WHEN @term THEN @term ELSE @term END
  / TRUE / FALSE / NULL

name = @word:$([a-z_]i letter*) !{ return KEYWORDS.has(word.toUpperCase()); } gap
numeral = digits:$[0-9]+ gap { return +digits; }
letter = [a-z0-9_]i
gap = [ \t\r\n]*

ALL = @"ALL"i !letter gap
AND = @"AND"i !letter gap
AS = @"AS"i !letter gap
ASC = @"ASC"i !letter gap
BIGINT = @"BIGINT"i !letter gap
BOOLEAN = @"BOOLEAN"i !letter gap
BY = @"BY"i !letter gap
CASE = @"CASE"i !letter gap
CHAR = @"CHAR"i !letter gap
CREATE = @"CREATE"i !letter gap
DATE = @"DATE"i !letter gap
DECIMAL = @"DECIMAL"i !letter gap
DEFAULT = @"DEFAULT"i !letter gap
DELETE = @"DELETE"i !letter gap
DESC = @"DESC"i !letter gap
DISTINCT = @"DISTINCT"i !letter gap
DROP = @"DROP"i !letter gap
ELSE = @"ELSE"i !letter gap
END = @"END"i !letter gap
EXISTS = @"EXISTS"i !letter gap
FALSE = @"FALSE"i !letter gap
FLOAT = @"FLOAT"i !letter gap
FROM = @"FROM"i !letter gap
FULL = @"FULL"i !letter gap
GROUP = @"GROUP"i !letter gap
HAVING = @"HAVING"i !letter gap
IF = @"IF"i !letter gap
INNER = @"INNER"i !letter gap
INSERT = @"INSERT"i !letter gap
INTEGER = @"INTEGER"i !letter gap
INTO = @"INTO"i !letter gap
IS = @"IS"i !letter gap
JOIN = @"JOIN"i !letter gap
KEY = @"KEY"i !letter gap
LEFT = @"LEFT"i !letter gap
LIKE = @"LIKE"i !letter gap
LIMIT = @"LIMIT"i !letter gap
NOT = @"NOT"i !letter gap
NULL = @"NULL"i !letter gap
OFFSET = @"OFFSET"i !letter gap
ON = @"ON"i !letter gap
OR = @"OR"i !letter gap
ORDER = @"ORDER"i !letter gap
PRIMARY = @"PRIMARY"i !letter gap
RIGHT = @"RIGHT"i !letter gap
SELECT = @"SELECT"i !letter gap
SET = @"SET"i !letter gap
TABLE = @"TABLE"i !letter gap
TEXT = @"TEXT"i !letter gap
THEN = @"THEN"i !letter gap
TIMESTAMP = @"TIMESTAMP"i !letter gap
TRUE = @"TRUE"i !letter gap
UNIQUE = @"UNIQUE"i !letter gap
UPDATE = @"UPDATE"i !letter gap
VALUES = @"VALUES"i !letter gap
VARCHAR = @"VARCHAR"i !letter gap
WHEN = @"WHEN"i !letter gap
WHERE = @"WHERE"i !letter gap
