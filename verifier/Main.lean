import Verifier

/-! The program `dlfol-verify`. It reads two files, and prints what `verify` gives. -/

open Verifier

def usage : String := "usage: dlfol-verify [--full] [--timeout SECONDS] CERTIFICATE ONTOLOGY.ofn

Checks a certificate of dlfol against an ontology in OWL's functional syntax, and prints what is proved.
  --full       list all axioms and tuples, and not only the first 20 of each list
  --timeout    give up after so many seconds (600)
Exit code: 0 proved; 1 rejected; 2 unreadable, or not covered; 3 proved but for the assumptions that are listed."

def largestFile : Nat := 512 * 1024 * 1024

/-- The bytes of a file or a pipe. -/
def read (path : String) : IO ByteArray := do
  let tooLarge := IO.userError s!"{path} is larger than the limit of 512 MiB"
  if (← System.FilePath.metadata path).byteSize.toNat > largestFile then throw tooLarge
  let handle ← IO.FS.Handle.mk path .read
  let mut bytes := ByteArray.empty
  for _ in [0:largestFile] do
    let more ← handle.read 0x100000
    if more.isEmpty then break
    bytes := bytes ++ more
    if bytes.size > largestFile then throw tooLarge
  return bytes

def run (certificate ontology : String) (most : Nat) : IO UInt8 := do
  let place (file : String) (line : Nat) := if line = 0 then file else s!"{file}:{line}"
  let evidence ← read certificate
  let O ← IO.ofExcept <| (Read.ontology (← read ontology)).mapError fun (line, cause) => s!"{place ontology line}: {cause}"
  match verify O evidence with
  | .ok report =>
    IO.println ("\n".intercalate (Print.report most report))
    return if report.assumptions.isEmpty then 0 else 3
  | .error ⟨.rejected, cause, line⟩ =>
    IO.println (Print.printable s!"Rejected: {place certificate line}: {cause}")
    return 1
  | .error ⟨.unreadable, cause, line⟩ => throw (.userError s!"{place certificate line}: {cause}")
  | .error ⟨.uncovered, what, line⟩ => throw (.userError s!"{place certificate line}: this checker does not cover {what}; `dlfol verify` may")

def fail (message : String) : IO UInt8 := do
  IO.eprintln s!"error: {Print.printable (message.replace "\n" " ")}"
  return 2

def start (most seconds : Nat) (files : List String) : List String → IO UInt8
  | "--help" :: _ | "-h" :: _ => do IO.println usage; return 0
  | "--full" :: rest => start largestFile seconds files rest
  | "--timeout" :: limit :: rest => (limit.toNat?.filter (· ≤ 1000000)).elim (fail "--timeout takes whole seconds") (start most · files rest)
  | file :: rest => if file.startsWith "--" then fail s!"{file} is no flag; see --help" else start most seconds (file :: files) rest
  | [] => do
    let [ontology, certificate] := files | IO.eprintln usage *> pure 2
    discard <| IO.asTask (prio := .dedicated) do
      IO.sleep (1000 * seconds).toUInt32
      IO.Process.forceExit (α := Unit) (← fail s!"the certificate was not checked within {seconds} s; --timeout gives more")
    try run certificate ontology most catch error => fail (toString error)

/-- It never returns, not even if the output is closed, since Lean would wait for the timer. -/
def main (arguments : List String) : IO Unit := do
  let code ← try start 20 600 [] arguments <* (← IO.getStdout).flush catch _ => pure 2
  IO.Process.forceExit code
