import Verifier.Certificate.Models

/-! Version 1 has no line `spelling`, so this finds the literals that have one value. What it finds is assumed, and not trusted. -/

namespace Verifier

/-- A numeral such as `-1.5E3`: whether it is negative, its digits, and the power of ten. -/
def scientific (text : String) : Option (Bool × Nat × Int) := do
  let (mantissa, exponent) := text.toLower.toList.span (· ≠ 'e')
  let (whole, fraction) := mantissa.span (· ≠ '.')
  let power ← if exponent.isEmpty then some 0 else integer exponent.tail
  guard (text.length ≤ 1000 && power.natAbs ≤ 10000)
  return (whole.head? == some '-', (← integer (whole ++ fraction.tail)).natAbs, power - fraction.tail.length)

/-- The months and the seconds of a duration. -/
def duration (text : String) : Option (Rat × Rat) := do
  let mut (months, seconds, digits, isTime) := ((0 : Rat), (0 : Rat), "", false)
  for c in text.toList do
    if c.isDigit || c = '.' then digits := digits.push c
    else if c = 'T' then isTime := true
    else if c ≠ '-' && c ≠ 'P' then
      let some (.number n) := Space.decimals.read (digits.take 1000).copy | none
      digits := ""
      if !isTime && c ≠ 'D' then months := months + n * (← [('Y', 12), ('M', 1)].lookup c)
      else seconds := seconds + n * (← [('D', 86400), ('H', 3600), ('M', 60), ('S', 1)].lookup c)
  return if text.startsWith "-" then (-months, -seconds) else (months, seconds)

/-- A date or a time without trailing zeros in its fraction, and with `Z` for the offset 0. -/
def moment (text : String) : String :=
  let text := if text.endsWith "+00:00" || text.endsWith "-00:00" then (text.dropEnd 6).copy ++ "Z" else text
  let (whole, rest) := text.toList.span (· ≠ '.')
  let (fraction, zone) := rest.tail.span Char.isDigit
  let fraction := (fraction.reverse.dropWhile (· = '0')).reverse
  .ofList (whole ++ (if fraction.isEmpty then [] else '.' :: fraction) ++ zone)

/-- What is the same for literals with one value, where the semantics does not define that and this checker can tell. -/
def Literal.normal (l : Literal) : Option (String × String) := do
  let text := l.lexical
  let name := (← l.datatype.dropPrefix? (xsd "")).copy
  match name with
  | "double" | "float" =>
    let some (isNegative, digits, power) := scientific text | return (name, if text = "+INF" then "INF" else text)
    let bits := if name = "float" then (Float32.ofScientific digits (power < 0) power.natAbs).toBits.toNat
      else (Float.ofScientific digits (power < 0) power.natAbs).toBits.toNat
    return (name, s!"{isNegative} {bits}")
  | "duration" | "dayTimeDuration" | "yearMonthDuration" => return ("duration", toString (← duration text))
  | "dateTime" | "dateTimeStamp" => if (text.splitOn "T24:").length = 1 then return ("dateTime", moment text) else none
  | "date" | "time" | "gYear" | "gYearMonth" | "gMonth" | "gMonthDay" | "gDay" => return (name, moment text)
  | "string" | "normalizedString" | "token" | "language" | "Name" | "NCName" | "NMTOKEN" => return ("string", text)
  | "hexBinary" => return (name, text.toUpper)
  | "base64Binary" => return (name, text.replace " " "")
  | _ => none

def Facts.withSpelling (facts : Facts) (l m : Literal) : Facts :=
  { facts with
    assumed := if Datum.of l = .of m then facts.assumed else facts.assumed.insert (.member l (.oneOf [m]))
    spellings := facts.spellings.insert l m }

/-- For each literal of the axioms and of the terms, the one spelling of its value among the terms. Second, whether some could not be compared. -/
def guessedSpellings (axioms : List Axiom) (terms : List Literal) : List (Literal × Literal) × Bool :=
  let stated := unique <| axioms.flatMap fun a => (a.meaning {}).exprs.filterMap fun | .literal a => some a.literal | _ => none
  let (known, others) := terms.partition (·.known.isSome)
  let preferred := Std.HashMap.ofList ((others ++ known).filterMap fun l => l.normal.map (·, l))
  let written := Std.HashSet.ofList terms
  ((unique (stated ++ terms)).filterMap fun l => (l.normal.bind (preferred[·]?)).filter (· ≠ l) |>.map (l, ·),
    stated.any fun l => l.known.isNone && l.normal.isNone && isReserved l.datatype && !written.contains l)

end Verifier
